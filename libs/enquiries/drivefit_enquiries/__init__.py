"""Tables of duties in, and answered tables out. It knows no HTTP."""
