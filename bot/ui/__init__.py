"""Reports become Discord messages here, and Discord's interactions become commands."""
