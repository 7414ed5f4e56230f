"""A server's whole campaign as one file."""
