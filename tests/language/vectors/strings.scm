;; Vectors of characters and strings convert to each other.
(list (string->vector "") (string->vector "abc" 1) (string->vector "abc" 0 1))
; expect: (#() #(#\b #\c) #(#\a))
(list (vector->string '#()) (vector->string '#(1 #\λ #\b) 1) (vector->string '#(#\a 2) 0 1))
; expect: ("" "λb" "a")
(vector->string (vector 1)) ; expect error: vector->string: expected a character, got 1
(string->vector "a" 0 2) ; expect error: string->vector: index 2 is out of range
