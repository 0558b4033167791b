"""Making the book from its notebooks: copying, executing, building and printing."""
