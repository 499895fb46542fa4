"""The `drivefit` command, the only code that imports several services."""
