"""The calculation sheet: one view of a selection, set as HTML or as PDF."""
