"""What the integration installs into Home Assistant."""
