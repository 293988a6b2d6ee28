"""CSV files and Excel workbooks, and what their rows mean."""
