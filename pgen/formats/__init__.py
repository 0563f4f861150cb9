"""Results as text, JSON and DOT."""
