"""The growth of sums whose number of terms grows."""
