"""The declarations of the `NN_` functions, a module for each subject."""
