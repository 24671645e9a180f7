"""The first step of reading a table: find its cells. Each module here gives a `Grid`."""
