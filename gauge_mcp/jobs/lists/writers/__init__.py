"""A row of figures for each row of a list, as CSV or XLSX, for programs."""
