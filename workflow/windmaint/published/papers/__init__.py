"""One module for each paper: `MODELS` maps its symbols to the library's calls."""
