"""Excel: the xlwings functions, the VBA wrappers, the add-in and its installer."""
