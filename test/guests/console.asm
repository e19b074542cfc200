; Start-up and console routines for the test guests, on the Altair's 2SIO board. A guest defines banner and main.

STATUS  equ 10h         ; bit 0: a key waits; bit 1: ready to print
DATA    equ 11h
TIMER   equ 0FEh        ; SIMH's own device
SLEEP   equ 27          ; its command to sleep: for a millisecond, as startSimh sets it
CR      equ 13
LF      equ 10
LINE    equ 8000h
MAXLINE equ 200

        org 0
        ld sp,0F000h
        call getkey
        ld hl,banner
        call puts
        jp main

; Waits for a key and returns it in A.
getkey: in a,(STATUS)
        rrca
        jr nc,getkey
        in a,(DATA)
        ret

; Prints A.
putc:   push af
putc1:  in a,(STATUS)
        and 2
        jr z,putc1
        pop af
        out (DATA),a
        ret

; Prints the text at HL, up to a zero.
puts:   ld a,(hl)
        or a
        ret z
        call putc
        inc hl
        jr puts

; Prompts, then reads and echoes a line into LINE, ending it with a zero. Backspace and DEL rub out.
; Other controls are kept like any key, so that a stray one shows.
ask:    ld hl,prompt
        call puts
        ld de,LINE
ask1:   call getkey
        cp CR
        jr z,ask3
        cp 8
        jr z,ask2
        cp 127
        jr z,ask2
        ld (de),a
        ld a,e
        cp MAXLINE
        jr z,ask1
        ld a,(de)
        inc e
        call putc
        jr ask1
ask2:   ld a,e
        or a
        jr z,ask1
        dec e
        ld hl,rubout
        call puts
        jr ask1
ask3:   xor a
        ld (de),a
crlf:   ld hl,newline
        jr puts

; Prints the text at HL, then LINE, then a new line.
answer: call puts
        ld hl,LINE
        call puts
        jr crlf

; Sleeps B times.
nap:    ld a,SLEEP
        out (TIMER),a
        djnz nap
        ret

prompt: db "> ",0
rubout: db 8," ",8,0
newline: db CR,LF,0
