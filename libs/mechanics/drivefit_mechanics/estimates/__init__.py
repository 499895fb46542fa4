"""What stands in for a rating or a figure that is not given. docs/estimates.md gives the reasons.

The limits of general practice are not here: each stands beside its check.
"""
