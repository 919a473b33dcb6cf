"""The `NN_` functions: cell values in, cell values out."""
