# API_KEYS=my-key docker compose up --build --scale worker=4

x-ranksolve: &ranksolve
  build:
    context: .
    dockerfile: docker/Dockerfile
  init: true
  read_only: true
  restart: unless-stopped
  # Longer than DRAIN_SECONDS, so that a worker has time to hand its jobs back.
  stop_grace_period: 30s
  depends_on:
    redis:
      condition: service_healthy

x-settings: &settings
  REDIS_URL: redis://redis:6379
  JOB_MEMORY_BYTES: ${JOB_MEMORY_BYTES:-2147483648}
  RESULT_TTL: ${RESULT_TTL:-86400}

services:
  api:
    <<: *ranksolve
    command: api
    environment:
      <<: *settings
      API_KEYS: ${API_KEYS:-}
      # Applies only without API_KEYS. Set keys before publishing the port beyond loopback.
      ALLOW_ANONYMOUS: 'true'
    ports:
      - '127.0.0.1:${PORT:-8080}:8080'

  worker:
    <<: *ranksolve
    command: worker
    environment: *settings
    deploy:
      replicas: 2
      resources:
        limits:
          cpus: '1'
          memory: 3G

  redis:
    image: redis:7.4-alpine
    command: redis-server --appendonly yes --maxmemory 3gb --maxmemory-policy noeviction
    restart: unless-stopped
    volumes:
      - jobs:/data
    healthcheck:
      test: ['CMD-SHELL', 'redis-cli ping | grep -q PONG']
      interval: 5s

volumes:
  jobs:
