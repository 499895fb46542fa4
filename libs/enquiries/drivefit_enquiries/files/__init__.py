"""Each file format, read into sheets of cells. Nothing here knows what a duty is."""
