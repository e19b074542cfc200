# What `amberline serve` runs when it is given no --config. Copy it to start your own.
# docs/configuration.md lists every key.

# host: 127.0.0.1 # 0.0.0.0 lets other machines in
# port: 8023
# publicUrl: https://example.org/terminals # where links point, if there is a proxy in front

# A built-in host that tours the terminals, in sessions named demo-…
demo: true

sessions:
  # We dial the host. In SIMH's altairz80: attach sio 2323
  - id: simh
    title: SIMH
    device: vt100 # `amberline devices` lists the others
    link:
      protocol: telnet # or raw
      connect: 127.0.0.1:2323

  # The host dials us. In MAME: -bitb socket.127.0.0.1:2324
  - id: dial-in
    title: Dial-in
    device: mt70
    settings:
      keymap: wordstar # ^E ^X ^S ^D on the arrows
    link:
      protocol: raw
      listen: 127.0.0.1:2324
