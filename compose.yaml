# A home server. See docs/deploying.md. Passwords and keys are made at the first start, inside the volumes.
name: ablemesh

x-guarded: &guarded
  restart: unless-stopped
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: json-file
    options: { max-size: 5m, max-file: "3" }

x-service: &service
  <<: *guarded
  build: { context: ., target: ablemesh }
  user: "1000:1000"
  # A host lets go of what it holds before it ends.
  stop_grace_period: 15s

x-host: &host
  <<: *service
  depends_on:
    broker: { condition: service_healthy }
  # A host gets the broker's address and a host's login, and nothing of the data volume.
  volumes: ["link:/link:ro"]
  env_file:
    - { path: host.env, required: false }

x-health: &health
  interval: 30s
  timeout: 20s
  retries: 3
  start_period: 60s

services:
  broker:
    <<: *service
    command: deno run --allow-all services/cli/main.ts broker --machines --name broker --host-data /link
    ports: ["4222:4222"]
    volumes: ["data:/data", "link:/link"]
    healthcheck:
      <<: *health
      test: [CMD, deno, task, ablemesh, health, broker]

  orchestrator:
    <<: *service
    command: >-
      deno run --allow-env --allow-net=broker:4222 --allow-read=/app,/data --allow-write=/data
      --v8-flags=--max-semi-space-size=4,--heap-growing-percent=30,--incremental-marking-soft-trigger=20 --no-code-cache
      services/cli/main.ts orchestrator --welcome welcome.acs
    depends_on:
      broker: { condition: service_healthy }
    environment: { ABLEMESH_LOG: json }
    volumes: ["data:/data"]
    healthcheck:
      <<: *health
      test: [CMD, deno, task, ablemesh, health, orchestrator]

  gateway:
    <<: *service
    command: >-
      deno run --allow-env --allow-net --allow-sys=hostname,networkInterfaces
      --allow-read=/app,/data/ablemesh --allow-write=/data/ablemesh
      --v8-flags=--max-semi-space-size=4,--heap-growing-percent=30,--incremental-marking-soft-trigger=20 --no-code-cache
      services/cli/main.ts gateway --listen 0.0.0.0
    depends_on:
      broker: { condition: service_healthy }
    environment:
      ABLEMESH_LOG: json
      ABLEMESH_NAMES: ${ABLEMESH_NAMES:-}
      ABLEMESH_TRUST: ${ABLEMESH_TRUST:-}
      ABLEMESH_ORIGINS: ${ABLEMESH_ORIGINS:-}
      ABLEMESH_TLS_CERT: ${ABLEMESH_TLS_CERT:-}
      ABLEMESH_TLS_KEY: ${ABLEMESH_TLS_KEY:-}
    # Prometheus and Cockpit use 9090 too.
    ports: ["8081:8081", "8083:8083", "${ABLEMESH_THRIFT_PORT:-9090}:9090"]
    volumes: ["data:/data"]
    healthcheck:
      <<: *health
      test: [CMD, deno, task, ablemesh, health, gateway]

  host:
    <<: *host
    command: deno run --allow-all services/cli/main.ts host --name home --home
    environment: { ABLEMESH_DATA: /link }
    healthcheck:
      <<: *health
      test: [CMD, deno, task, ablemesh, health, host, --name, home]

  vision:
    <<: *host
    profiles: [gpu]
    build: { context: ., target: gpu }
    command: deno run --allow-all services/cli/main.ts host --name home-gpu --offer vision
    environment: { ABLEMESH_DATA: /link, ABLEMESH_VISION_PROVIDER: cuda }
    deploy:
      resources:
        reservations:
          devices:
            - { driver: nvidia, count: 1, capabilities: [gpu] }
    healthcheck:
      <<: *health
      test: [CMD, deno, task, ablemesh, health, host, --name, home-gpu]

  mosquitto:
    <<: *guarded
    profiles: [mqtt]
    image: eclipse-mosquitto:2.0.22
    user: "1883:1883"
    command:
      - sh
      - -ec
      - |
          umask 077
          cd /mosquitto/data
          [ -s password ] || od -An -N16 -tx1 /dev/urandom | tr -d ' \n' > password
          printf 'ablemesh:%s\n' "$$(cat password)" > /tmp/logins
          mosquitto_passwd -U /tmp/logins
          printf '%s\n' 'listener 1883' 'password_file /tmp/logins' 'persistence true' > /tmp/mosquitto.conf
          exec mosquitto -c /tmp/mosquitto.conf
    ports: ["1883:1883"]
    volumes: ["mqtt:/mosquitto/data"]
    healthcheck:
      <<: *health
      test: [CMD-SHELL, 'mosquitto_sub -u ablemesh -P "$$(cat /mosquitto/data/password)" -t health -E']

volumes:
  data:
  link:
  mqtt:
