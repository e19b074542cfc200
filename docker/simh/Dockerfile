FROM debian:bookworm-slim
RUN apt-get update && apt-get install -y --no-install-recommends simh && rm -rf /var/lib/apt/lists/*
RUN useradd --uid 1000 simh
USER simh
WORKDIR /machine
CMD ["altairz80", "altair.ini"]
