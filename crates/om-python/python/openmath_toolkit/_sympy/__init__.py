"""Objects to SymPy and back. Importing this package imports SymPy."""

try:
    import sympy  # noqa: F401
except ImportError as error:
    raise ImportError("this needs SymPy: pip install 'openmath-toolkit[sympy]'") from error
