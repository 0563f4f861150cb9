"""Explanations: from conflicts to examples, and from results to text, JSON and DOT."""
