"""Codes that are put together from smaller ones, a step at a time.

Each step gives its matrix, its distance, and a decoder for errors and erasures. `leaves` and `linear` hold
the steps that need no other, and `doubling` and `joins` those that do. Their twins are in
`checkers/codes/steps.py`.
"""
