"""Publishing: figures, claims, LaTeX and comparisons, from the parquet files alone."""
