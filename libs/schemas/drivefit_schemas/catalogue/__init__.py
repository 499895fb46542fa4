"""The messages of the catalogue service."""
