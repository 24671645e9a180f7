"""What every phase computes with: enclosures, factors, and a count of the work."""
