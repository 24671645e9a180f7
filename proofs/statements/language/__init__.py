"""The expression tree, its table of functions, and its readers and printers."""
