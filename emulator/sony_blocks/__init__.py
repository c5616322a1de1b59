"""Stand-ins that speak Sony's command blocks."""
