sessions:
  - id: altair
    title: Altair 8800
    device: vt100
    settings:
      backspace: bs
    link:
      protocol: telnet
      connect: simh:2323
