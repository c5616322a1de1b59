"""Holding, ordering and confirming commands; presets."""
