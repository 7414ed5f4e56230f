# Put DISCORD_TOKEN=... in a file named .env beside this one, then: docker compose up --detach
services:
  tablehand:
    build: .
    image: tablehand
    environment:
      DISCORD_TOKEN: ${DISCORD_TOKEN:?Put DISCORD_TOKEN in .env}
      # TABLEHAND_BACKUP_DIR: /backups
    volumes:
      - data:/data
      # - ./backups:/backups
    restart: unless-stopped
    stop_grace_period: 30s
    init: true
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    logging:
      driver: local

volumes:
  data:
