"""The file reader behind `read_series`. Start at ``pipeline.py``, which runs its three stages.

- ``sniff_*.py`` guess the file's layout from a sample of its rows. ``layout.py`` holds what they return.
- ``parse_*.py`` take that layout, and turn whole columns into numbers and dates.
- ``warn_*.py`` take it too, and say where the result may not be what was meant.
"""
