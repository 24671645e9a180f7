"""Reads a paper that has no marks: what each relation is there for, and what the text around it assumes.

`sentences` cuts the text up, and `chains` its formulas. `cues` and `descriptions` know the English.
`premises` reads hypotheses and definitions, `scopes` keeps them while they last, and `paper` joins it all.
Everything here is a guess at what the author meant, so each premise keeps the line that it came from.
"""
