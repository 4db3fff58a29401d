"""What the voice assistants and HomeKit need beyond the entities."""
