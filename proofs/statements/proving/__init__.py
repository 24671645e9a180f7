"""The proving methods. Each takes a `Goal`, and returns a `Proof` or raises `Stuck`."""
