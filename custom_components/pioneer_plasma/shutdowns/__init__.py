"""Stores the shutdowns that the library finds, and tells the user of them."""
