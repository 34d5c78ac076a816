"""For `make docs`."""

project = "fastmcs"
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_heading_anchors = 4
autodoc_typehints = "none"  # the docstrings give them in words
napoleon_use_ivar = True
suppress_warnings = ["misc.highlighting_failure"]
