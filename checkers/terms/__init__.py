"""Trees, their normal forms, and goals. What differs from one operator to the next is asked of its laws."""
