"""Asymptotic claims about the lengths of codes."""
