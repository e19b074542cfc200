# Amberline under https://HOST/terminals, behind nginx. Put cert.pem and key.pem in ./certs, then:
#   PUBLIC_URL=https://example.org/terminals docker compose -f compose.tls.yaml up
services:
  amberline:
    extends: { file: compose.yaml, service: amberline }
    ports: !reset []
    environment:
      AMBERLINE_PUBLIC_URL: ${PUBLIC_URL:?the address that browsers use, ending in /terminals}
      AMBERLINE_TRUST_PROXY: 172.28.23.0/24

  simh:
    extends: { file: compose.yaml, service: simh }

  proxy:
    image: nginx:stable
    depends_on: [amberline]
    ports: ["443:443"]
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
      - ./certs:/certs:ro
    restart: unless-stopped

networks:
  default:
    ipam:
      config: [{ subnet: 172.28.23.0/24 }]

volumes:
  data:
