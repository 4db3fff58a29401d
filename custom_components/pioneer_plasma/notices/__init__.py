"""The repairs that the user is shown. Not `repairs/`, which is a platform's name."""
