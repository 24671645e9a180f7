"""The road of a statement, from language to claims. docs/architecture.md gives the order of its parts."""
