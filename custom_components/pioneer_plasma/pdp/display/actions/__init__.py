"""Actions on a display: queueing requests, sending commands and confirming them."""
