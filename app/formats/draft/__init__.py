"""A LaTeX draft: its files, its macros, its formulas, and the comments that mark some of them as claims."""
