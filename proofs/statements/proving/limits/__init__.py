"""Decides statements about large n: by exact leading terms, confirmed by mpmath."""
