"""Emitters turn tables into the text of a module: Jinja renders it, and Black formats it."""
