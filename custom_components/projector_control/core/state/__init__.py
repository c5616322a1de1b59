"""What to believe, and what to read next."""
