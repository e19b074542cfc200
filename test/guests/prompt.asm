; Prints a banner at the first key, then answers each line. COUNT prints TICK 01 to TICK 30 over about a second.

        include "console.asm"

main:   call ask
        ld hl,LINE
        ld de,command
match:  ld a,(de)
        cp (hl)
        jr nz,repeat
        inc hl
        inc de
        or a
        jr nz,match

        ld c,0          ; in BCD
count:  ld b,30
        call nap
        ld hl,tick
        call puts
        ld a,c
        add a,1
        daa
        ld c,a
        rrca
        rrca
        rrca
        rrca
        call digit
        ld a,c
        call digit
        call crlf
        ld a,c
        cp 30h
        jr nz,count
        jr main

repeat: ld hl,said
        call answer
        jr main

digit:  and 0Fh
        add a,"0"
        jp putc

banner: db "PROMPT GUEST READY",CR,LF,0
command: db "COUNT",0
said:   db "YOU SAID: ",0
tick:   db "TICK ",0
