"""All that is known of one display, and the snapshot of it. Nothing here does I/O."""
