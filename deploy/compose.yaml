# Two replicas behind nginx, on http://127.0.0.1:8080:
#
#     docker compose -f deploy/compose.yaml up --build
name: psl2z

x-confined: &confined
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

services:
  psl2z:
    <<: *confined
    build: ..
    environment:
      PSL2Z_LOG_FORMAT: json
    # Longer than shutdown_delay and shutdown_timeout together.
    stop_grace_period: 15s
    deploy:
      replicas: 2
      resources:
        # The service sizes its pool and its memory budget by these.
        limits:
          cpus: "2"
          memory: 2G

  nginx:
    <<: *confined
    image: nginx:1.28-alpine
    user: nginx
    # nginx.conf listens on loopback, which no published port reaches inside a container.
    command:
      - sh
      - -c
      - >-
        sed 's/listen 127.0.0.1:/listen /' /etc/nginx/nginx.conf > /tmp/nginx.conf &&
        exec nginx -c /tmp/nginx.conf -g 'daemon off;'
    # There is no authentication: without 127.0.0.1, anyone who reaches this machine may call.
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    tmpfs: ["/tmp:size=512m,mode=1777"]
    depends_on:
      psl2z:
        condition: service_healthy
        # nginx looks the replicas up only when it starts.
        restart: true
