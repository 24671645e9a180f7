"""The distance d(M): the least weight of Mz over nonzero z in {-1, 0, 1}^n."""
