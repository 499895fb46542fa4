"""Compose the services into a selection."""
