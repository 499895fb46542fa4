"""Mechanics and judgement that the calculators share. No I/O and no framework."""
