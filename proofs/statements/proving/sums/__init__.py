"""Plans for sums, products, binomials and remainders. The checker's rules decide whether a plan is right."""
