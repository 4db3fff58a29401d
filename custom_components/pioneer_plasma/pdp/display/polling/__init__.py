"""Which queries one poll asks, and the round of all displays on a port."""
