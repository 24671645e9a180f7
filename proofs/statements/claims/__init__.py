"""Claims, the evidence that is gathered about them, and the verdicts that follow from it."""
