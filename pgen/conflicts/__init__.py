"""Conflicts explained: an example, its cause, and the words for both."""
