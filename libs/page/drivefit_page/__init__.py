"""The selector page's files."""
