"""Every figure that is ours and not the maker's. docs/estimates.md gives the reason for each."""
