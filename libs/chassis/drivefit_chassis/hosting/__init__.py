"""Make a service of a pure calculator."""
