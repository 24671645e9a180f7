"""Exact algebra on functions of one growing variable, and their leading terms."""
