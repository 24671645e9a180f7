"""The second step of reading a table: decide what its cells mean."""
