"""Trees and tables as files: pictures, brackets, LaTeX and CSV."""
