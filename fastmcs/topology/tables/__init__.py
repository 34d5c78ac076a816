"""Plain tables, which do not say how they are to be read.

Each layout proposes the readings that fit, with the evidence for and against them. `weighing` takes
one only where it is clearly the best.
"""
