"""The algorithms, once in Python and once in C++: numbers in, numbers out."""
