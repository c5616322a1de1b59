"""What a loaded entry holds: its line, stored values, source names and repairs."""
