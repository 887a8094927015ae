# Not tested: the project's checks run without a Docker engine.
# Put POSTGRES_PASSWORD (letters and digits) in .env, run `docker compose up -d`, then add the first administrator:
#   docker compose exec -T portal switchboard user add NAME --role admin --password-stdin
services:
  portal:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    ports: ["127.0.0.1:3000:3000"]
    environment:
      DATABASE_URL: postgres://postgres:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@database/switchboard
    volumes:
      # Holds the generated secret and the audit key. Keep a copy of it apart from the database's backups.
      - portal:/data
      - ./site:/config:ro
    depends_on:
      database: { condition: service_healthy }

  database:
    image: postgis/postgis:17-3.5
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_DB: switchboard
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U postgres
      interval: 5s
      retries: 20

volumes:
  portal:
  database:
