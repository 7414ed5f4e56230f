"""Running the bot as a service: the process, its data folder, backups, shards and health."""
