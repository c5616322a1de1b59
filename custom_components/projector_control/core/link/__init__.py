"""Ports, connections, and one exchange at a time."""
