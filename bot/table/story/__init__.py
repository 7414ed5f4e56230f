"""Story tools: the roster, story beats and searches."""
