"""Runs the stages in order, for the public functions and the commands."""
