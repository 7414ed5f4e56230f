"""Slash commands, one file per family. Each reads its options and hands them to a rule."""
