"""The programs that carry a formula to `nnxl.call`."""
