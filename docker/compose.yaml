# SIMH beside Amberline. Run `docker compose up`, and open the link in Amberline's output.
services:
  amberline:
    build: ..
    command: [serve, --config, /etc/amberline.yaml]
    ports: ["127.0.0.1:8023:8023"]
    volumes:
      - ./amberline.yaml:/etc/amberline.yaml:ro
      - data:/data
    restart: unless-stopped

  simh:
    build: simh
    volumes:
      - ./simh:/machine
    restart: unless-stopped

volumes:
  data:
