"""Typesetting a brief calculation as a PDF. It is given finished text and numbers, and knows no workbook."""
