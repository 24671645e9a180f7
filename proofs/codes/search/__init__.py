"""Finds short codes, and proves that shorter ones do not exist."""
