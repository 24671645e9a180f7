"""Proofs in Coq: the theories, the statements generated from claims, and the record of their replay."""
