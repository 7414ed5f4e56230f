"""Characters, the fields of their sheets, and the `values` language that fills them."""
