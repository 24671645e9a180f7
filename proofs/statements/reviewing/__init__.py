"""Tests the relations of a paper under premises that were inferred, and may therefore be wrong.

A link that fails is at most a suspect. `setting` turns premises into ranges, `points` tries a link at
simple points, `suspecting` asks whether anything nearby excuses a failure, and `mending` looks for the one
small change that removes it. Only the prover confirms a link.
"""
