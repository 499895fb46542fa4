"""The timing service: the ACS 01 control board."""
