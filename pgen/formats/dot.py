"""Text for Graphviz."""


def dot_text(text: str) -> str:
    """Inside a DOT string, both backslashes and HTML entities have a meaning."""
    visible = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[:2000])
    return visible.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
