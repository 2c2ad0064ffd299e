"""Computes all that the playground shows, from a formula or from pasted samples."""
