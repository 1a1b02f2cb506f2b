# SPDX-License-Identifier: GPL-2.0
"""Settings for Sphinx, which `make html` runs."""

project = "Matrix Orbital displays for Linux"
html_title = project
html_show_copyright = False
highlight_language = "none"
# Smart quotes would turn the "--" of an option into a dash.
smartquotes = False
