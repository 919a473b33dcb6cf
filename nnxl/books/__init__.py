"""The templates: `catalog` lists them, a module each builds them, and `kit` has the pieces."""
