"""Reads a file of settings."""
