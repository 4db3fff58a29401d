"""What is kept about one display."""
