"""What a command shows: `content.py` is the one structure, which the renderers turn into output."""
