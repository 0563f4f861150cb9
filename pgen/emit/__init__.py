"""Emitters turn tables into the text of a module, from the runtime and the templates."""
