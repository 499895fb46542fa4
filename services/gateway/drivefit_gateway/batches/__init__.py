"""Answer a whole enquiry: read a file of duties, select for each row, and write it back."""
