"""What a partner sells, and how its name and prices are shown. It knows no HTTP."""
