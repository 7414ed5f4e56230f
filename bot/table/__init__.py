"""What every game shares: sheets, pools, statuses, checks and encounters, as plain data and functions."""
