"""Every label, unit, conversion and number format, and the translations."""
