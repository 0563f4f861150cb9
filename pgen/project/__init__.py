"""Generated files in a user's project: settings, careful writing, and the Hatch hook."""
