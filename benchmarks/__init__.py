"""Measures a real Home Assistant against the emulator, at real wire speed."""
