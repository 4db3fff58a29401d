"""Words, numbers and errors in the user's language."""
