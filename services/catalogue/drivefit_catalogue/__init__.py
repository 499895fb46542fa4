"""The catalogue service, the only owner of product data."""
