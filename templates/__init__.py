"""What generated modules and reports are made from."""
