"""The SHEET_ functions, through which each template makes its check and reads the result."""
