FROM node:22-bookworm-slim AS build
# For better-sqlite3, on platforms where it has no prebuilt binary.
RUN apt-get update && apt-get install -y --no-install-recommends python3 make g++ && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY package.json package-lock.json tsconfig.json ./
COPY scripts scripts
COPY src src
COPY public public
COPY config config
RUN npm ci && npm prune --omit=dev

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json package.json
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/public public
COPY --from=build /app/config config
RUN install -d -o node -g node -m 700 /data && ln -s /app/dist/cli/main.js /usr/local/bin/amberline
ENV NODE_ENV=production AMBERLINE_HOST=0.0.0.0 AMBERLINE_PORT=8023 AMBERLINE_DATA=/data
USER node
VOLUME /data
EXPOSE 8023
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.AMBERLINE_PORT}/healthz`).then((r) => process.exit(r.ok ? 0 : 1))"]
# No shell comes between, so SIGTERM reaches the server, which saves and exits.
ENTRYPOINT ["amberline"]
CMD ["serve"]
