"""Stands in for Matplotlib. It records each plot as plain data, which scripts/plots.js draws."""
