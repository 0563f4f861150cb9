"""A grammar written out again, in a notation that pgen reads."""
