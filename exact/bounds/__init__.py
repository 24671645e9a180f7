"""Finite bounds on the least length k of a q-ary code for n users that corrects t errors."""
