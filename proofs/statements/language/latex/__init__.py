"""Reads a formula as an author writes it: TeX's tokens, then what they print, then rows, then the tree."""
