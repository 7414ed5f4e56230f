"""Characters and whole campaigns, from files and into files."""
