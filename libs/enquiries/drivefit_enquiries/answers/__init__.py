"""An enquiry sent back with its results."""
