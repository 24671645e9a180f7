"""The second opinion: mpmath evaluates the statement's own formulas at larger and larger n."""
