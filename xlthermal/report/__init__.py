"""A calculation as a printed document: its elements, its pictures, and their typesetting as a PDF."""
