"""Formats that declare what their numbers mean, so that nothing has to be inferred."""
