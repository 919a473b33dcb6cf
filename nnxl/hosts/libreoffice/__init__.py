"""The functions in LibreOffice Calc, and Calc as an engine for `nnxl calc`."""
