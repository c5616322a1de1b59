"""Forms, the options flow, searching, and typed text."""
