"""The calculation sheet and the plots. It knows no HTTP."""
