;; Strings use the full mappings, which may change the length.
(map string-upcase '("" "aZ1" "Straße" "ﬁn" "ŉ" "οδος"))
; expect: ("" "AZ1" "STRASSE" "FIN" "ʼN" "ΟΔΟΣ")
(map string-downcase '("" "aZ1" "ÀẞΛ")) ; expect: ("" "az1" "àßλ")
(map char->integer (string->list (string-downcase "İ"))) ; expect: (105 775)
(map string-downcase '("ΟΔΟΣ" "ΟΔΟΣ ΣΑΣ." "Σ" "ΑΣΣ" "ΑΣ'Α"))
; expect: ("οδος" "οδος σας." "σ" "ασς" "ασ'α")
(map string-foldcase '("AbC" "Maß" "ẞ" "ΟΔΟΣ" "οδος" "ﬁ" "Iı"))
; expect: ("abc" "mass" "ss" "οδοσ" "οδοσ" "fi" "iı")
(string-upcase 'a) ; expect error: string-upcase: expected a string, got a
