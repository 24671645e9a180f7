"""The values of a statement along one variable, for a picture. Nothing here bears on a verdict."""
