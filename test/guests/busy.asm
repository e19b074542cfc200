; Prints a banner at the first key. After each line it is busy for a moment, prints OK and the line, and throws away
; whatever was typed meanwhile, as CP/M does while it runs a command.

        include "console.asm"

main:   call ask
        ld b,5
        call nap
        ld hl,okay
        call answer
drop:   in a,(STATUS)
        rrca
        jr nc,main
        in a,(DATA)
        jr drop

banner: db "BUSY GUEST READY",CR,LF,0
okay:   db "OK ",0
