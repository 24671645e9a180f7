"""The table of the shortest codes: stored records, and the cells that follow from them."""
