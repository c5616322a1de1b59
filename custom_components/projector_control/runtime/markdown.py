"""Keeps text that is not ours from being rendered."""

import re


def as_plain_markdown(text: str) -> str:
    """Escape text for a description, which is rendered as Markdown."""
    return re.sub(r"[^\w ,-]|_", lambda found: f"&#{ord(found[0])};", text)
