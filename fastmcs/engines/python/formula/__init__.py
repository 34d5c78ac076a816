"""The diagrams of formulas, as fault trees have."""
