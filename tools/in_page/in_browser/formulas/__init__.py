"""Turns a formula, as people type it, into a function. No part of the text is ever run as Python."""
