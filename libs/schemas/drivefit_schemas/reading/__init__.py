"""Strict reading of what callers send, with errors that name the field and the cause."""
