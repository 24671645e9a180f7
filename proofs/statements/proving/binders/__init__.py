"""Plans for goals that wait for the value of a binder: a series, an integral, an extremum and the like."""
