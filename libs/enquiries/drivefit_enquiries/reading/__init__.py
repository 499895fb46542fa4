"""What the cells of an enquiry mean: its tables, their columns, and a duty for each row."""
