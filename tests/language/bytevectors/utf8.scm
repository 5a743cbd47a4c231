(string->utf8 "aλ€😀") ; expect: #u8(97 206 187 226 130 172 240 159 152 128)
(utf8->string #u8(97 206 187 226 130 172 240 159 152 128)) ; expect: "aλ€😀"
;; A string's range counts characters, and a bytevector's counts bytes.
(list (string->utf8 "λaλ" 1) (string->utf8 "λaλ" 0 1) (string->utf8 "λ" 1 1))
; expect: (#u8(97 206 187) #u8(206 187) #u8())
(list (utf8->string #u8(255 206 187 97) 1) (utf8->string #u8(97 98 255) 1 2) (utf8->string #u8()))
; expect: ("λa" "b" "")
(utf8->string #u8(97 97 255) 1)
; expect error: utf8->string: not valid UTF-8 at index 2: #u8(97 97 255)
(utf8->string #u8(206 187) 0 1) ; expect error: not valid UTF-8 at index 0
(utf8->string #u8(192 128)) ; expect error: not valid UTF-8
(utf8->string #u8(237 160 128)) ; expect error: not valid UTF-8
(string->utf8 "λ" 0 2)
; expect error: string->utf8: index 2 is out of range for a string of length 1
