"""Decodes with any matrix: by branching on rows when few users are active, and otherwise on a lattice."""

from sigcodes.proofs.codes.decoding.result import DecodeResult
from sigcodes.proofs.codes.decoding.strategy import decode_bare

__all__ = ["DecodeResult", "decode_bare"]
