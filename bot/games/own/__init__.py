"""A table's own game, read from one TOML file. Nothing in the file is ever run as code."""
