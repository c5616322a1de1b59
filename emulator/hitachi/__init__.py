"""Stand-ins that speak the Hitachi protocol."""
