"""The failure that a command reports to its user."""


class UserError(Exception):
    """A file or a request can't be used. The message names the cause and the remedy."""
