"""One module for each format of deck file. Its `parts(source)` is empty if the file is not in that format."""
