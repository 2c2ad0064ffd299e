"""Runs a reader's answers and cells, with stand-ins for the libraries that the page lacks."""
