# Three identical nodes on one Redis, behind a balancer with no stickiness:
#   docker compose -f compose.cluster.yaml up
services:
  amberline:
    extends: { file: compose.yaml, service: amberline }
    ports: !reset []
    volumes: !override
      - ./amberline.yaml:/etc/amberline.yaml:ro
    environment:
      AMBERLINE_REDIS: redis://redis:6379
    depends_on:
      redis: { condition: service_healthy }
    deploy: { replicas: 3 }

  simh:
    extends: { file: compose.yaml, service: simh }

  redis:
    image: redis:7
    command: [redis-server, --appendonly, "yes", --maxmemory-policy, noeviction]
    healthcheck: { test: [CMD, redis-cli, ping], interval: 2s }
    volumes:
      - redis:/data
    restart: unless-stopped

  balancer:
    image: nginx:stable
    depends_on: [amberline]
    ports: ["127.0.0.1:8023:80"]
    volumes:
      - ./balancer.conf:/etc/nginx/conf.d/default.conf:ro
    restart: unless-stopped

volumes:
  redis:
