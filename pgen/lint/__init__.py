"""Warnings about what a grammar may do, but seldom means."""
