"""The practice table: the real bot on simcord's simulated Discord, played in a browser."""
