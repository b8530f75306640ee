# Servers for development and tests. They take no password, so their ports are bound to the loopback address.
# `npm test` finds PostgreSQL and MariaDB here. For MySQL 8: SEEDER_TEST_MYSQL=mysql://root@127.0.0.1:3307 npm test
services:
  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: root
      POSTGRES_HOST_AUTH_METHOD: trust
    ports: ["127.0.0.1:5432:5432"]
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "root"]
      interval: 2s
      retries: 30

  mariadb:
    image: mariadb:10.11
    environment:
      MARIADB_ALLOW_EMPTY_ROOT_PASSWORD: "1"
    ports: ["127.0.0.1:3306:3306"]
    healthcheck:
      test: ["CMD", "healthcheck.sh", "--connect", "--innodb_initialized"]
      interval: 2s
      retries: 30

  mysql:
    image: mysql:8.4
    environment:
      MYSQL_ALLOW_EMPTY_PASSWORD: "1"
    ports: ["127.0.0.1:3307:3306"]
    healthcheck:
      test: ["CMD", "mysqladmin", "ping", "-h", "127.0.0.1"]
      interval: 2s
      retries: 60

  redis:
    image: redis:7
    ports: ["127.0.0.1:6379:6379"]

  mosquitto:
    image: eclipse-mosquitto:2
    command: ["mosquitto", "-c", "/mosquitto-no-auth.conf"]
    ports: ["127.0.0.1:1883:1883"]

  # The web page, at http://localhost:4780/?token=TOKEN. It starts only when named:
  # SEEDER_TOKEN=TOKEN docker compose up seeder
  seeder:
    build: .
    profiles: [seeder]
    init: true
    command: ["serve", "--host", "0.0.0.0"]
    environment:
      SEEDER_DB: postgres://root@postgres/root
      SEEDER_TOKEN: ${SEEDER_TOKEN:-}
    ports: ["127.0.0.1:4780:4780"]
    volumes: ["seeder-data:/data"]
    depends_on:
      postgres:
        condition: service_healthy

volumes:
  seeder-data:
