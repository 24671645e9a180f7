"""The one lowering of statements to SMT-LIB, and the questions that are put to Z3."""
