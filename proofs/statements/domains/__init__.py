"""What the variables of a statement range over."""
