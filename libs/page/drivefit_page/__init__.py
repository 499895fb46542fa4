"""The selector page's files, and the description that it builds itself from."""

from pathlib import Path

STATIC = Path(__file__).parent / "static"
