"""Spreadsheet functions for non-Newtonian fluids in pipes."""
