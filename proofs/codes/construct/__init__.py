"""The searches behind the constructions: inner and outer codes, random draws, and the shortest of all."""
