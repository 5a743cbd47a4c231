;;; Characters, strings, symbols and output.

;; `(stringp x)` says whether `x` is a string.
(defpredicate stringp core:string?)

;; `(characterp x)` says whether `x` is a character.
(defpredicate characterp core:char?)

;; `(concat string...)` joins strings.
(defalias concat core:string-append)

;; `(string-size string)` is the number of characters.
(defalias string-size core:string-length)

;; `(schar string index)` is a character of a string.
(defalias schar core:string-ref)

;; `(symbol-name symbol)` is the name as a string.
(defalias symbol-name core:%cl-symbol-name)

;; `(character x)` is the character that a character, a code or a string of one stands for.
(defalias character core:%cl-character)

;; `(make-symbol name)` is a new symbol that no other is `eq` to.
(defalias make-symbol core:string->uninterned-symbol)

;; `(char string index)` is the integer code of a character.
(definline char (string index) (core:char->integer (core:string-ref string index)))

;; `(code-char code)` is a string of one character.
(defun code-char (code) (core:string (core:integer->char code)))

;; `(char-code character)` is its code.
(definline char-code (x) (core:char->integer (character x)))

;; `(char-upcase character)` is the character in upper case.
(defun char-upcase (x) (core:char-upcase (character x)))

;; `(char-downcase character)` is the character in lower case.
(defun char-downcase (x) (core:char-downcase (character x)))

;; `(alpha-char-p character)` says whether it is a letter.
(defun alpha-char-p (x) (%test (core:char-alphabetic? (character x))))

;; `(alphanumericp character)` says whether it is a letter or a digit.
(defun alphanumericp (x) (or (alpha-char-p x) (%test (core:char-numeric? (character x)))))

;; `(upper-case-p character)` says whether it is a capital letter.
(defun upper-case-p (x) (%test (core:char-upper-case? (character x))))

;; `(lower-case-p character)` says whether it is a small letter.
(defun lower-case-p (x) (%test (core:char-lower-case? (character x))))

;; `(digit-char-p character [radix])` is the value of a digit, or `nil`.
(defun digit-char-p (x &optional (radix 10))
  (let* ((code (char-code x))
         (value (cond ((<= 48 code 57) (- code 48))
                      ((<= 65 code 90) (- code 55))
                      ((<= 97 code 122) (- code 87)))))
    (and value (< value radix) value)))

;; `(char/= a b)` says whether two characters differ.
(defun char/= (a b) (not (char= a b)))

;; `(char-equal a b)` is `char=`, ignoring case.
(defun char-equal (a b) (eql (char-upcase a) (char-upcase b)))

;; `(string x)` is a string itself, the name of a symbol, or a string of one character.
(defun string (x)
  (cond ((stringp x) x)
        ((symbolp x) (symbol-name x))
        (t (core:string (character x)))))

;; `(make-string size [:initial-element])` is a new string.
(defun make-string (size &key (initial-element #\Space))
  (core:make-string size (character initial-element)))

;; `(string= a b)` says whether two strings, or names of symbols, are the same.
(defun string= (a b) (%test (core:string=? (string a) (string b))))

;; `(string-equal a b)` is `string=`, ignoring case.
(defun string-equal (a b) (equalp (string a) (string b)))

(defun %common-length (a b)
  (do ((index 0 (+ index 1)) (end (min (length a) (length b))))
      ((or (= index end) (not (eql (schar a index) (schar b index)))) index)))

;; `(string-upcase string)` is a copy in upper case.
(defun string-upcase (x) (core:string-map core:char-upcase (string x)))

;; `(string-downcase string)` is a copy in lower case.
(defun string-downcase (x) (core:string-map core:char-downcase (string x)))

;; `(string-capitalize string)` is a copy with each word capitalised.
(defun string-capitalize (x) (format nil "~:(~a~)" (string x)))

;; `(string-trim characters string)` is a copy without those characters at either end.
(defun string-trim (characters x)
  (let ((characters (%items characters)))
    (core:string-trim-both (string x) (lambda (it) (core:memv it characters)))))

;; `(inttostr integer)` is its decimal digits.
(defun inttostr (integer)
  (if (integerp integer) (core:number->string integer) (%wrong-type 'inttostr "an integer" integer)))

;; `(parse-integer string [:start] [:end] [:radix] [:junk-allowed])` returns an integer and where it ended.
(defun parse-integer (string &key (start 0) end (radix 10) junk-allowed)
  (let ((end (or end (string-size string))) (index start) (sign 1) (value nil))
    (flet ((next () (and (< index end) (schar string index))))
      (loop while (and (next) (core:char-whitespace? (next))) do (incf index))
      (case (next)
        (#\- (setq sign -1) (incf index))
        (#\+ (incf index)))
      (loop for digit = (and (next) (digit-char-p (next) radix))
            while digit
            do (setq value (+ (* (or value 0) radix) digit)) (incf index))
      (unless junk-allowed
        (loop while (and (next) (core:char-whitespace? (next))) do (incf index))
        (when (or (next) (null value))
          (error "parse-integer: ~s is no integer" string))))
    (values (and value (* sign value)) index)))

;; `(intern name)` is the symbol with exactly that name; a keyword after `(intern name :keyword)`.
(defun intern (name &optional package)
  (cond (package (core:string->symbol (concat ":" name)))
        ((equal name "NIL") nil)
        ((equal name "T") t)
        (t (core:string->symbol name))))

;; `(prin1-to-string x)` is what `prin1` would write.
(defun prin1-to-string (x) (core:%cl-text x t))

;; `(princ-to-string x)` is what `princ` would write.
(defun princ-to-string (x) (core:%cl-text x nil))

;; `(write-to-string x)` is `prin1-to-string`.
(defun write-to-string (x) (core:%cl-text x t))

;; `(write-string string)` writes its characters.
(defun write-string (string &optional stream)
  (core:write-string string)
  (core:%cl-note-output string)
  string)

;; `(write-line string)` writes its characters and a newline.
(defun write-line (string &optional stream)
  (write-string string)
  (terpri)
  string)

;; `(write-char character)` writes one character.
(defun write-char (x &optional stream)
  (princ (character x)))

;; `(prin1 x)` writes `x` so that it can be read back.
(defun prin1 (x &optional stream)
  (write-string (prin1-to-string x))
  x)

;; `(princ x)` writes `x` for people: with no quotes, bars or escapes.
(defun princ (x &optional stream)
  (write-string (princ-to-string x))
  x)

;; `(print x)` writes a newline, `x` as `prin1` does, and a space.
(defun print (x &optional stream)
  (write-string (concat "\n" (prin1-to-string x) " "))
  x)

;; `(terpri)` writes a newline.
(defun terpri (&optional stream)
  (write-string "\n")
  nil)

;; `(fresh-line)` writes a newline unless a line has just begun, and says whether it did.
(defun fresh-line (&optional stream)
  (equal (write-string (core:%cl-format "~&" nil t)) "\n"))

;; `(finish-output)` sends what is buffered to standard output.
(defun finish-output (&optional stream)
  (core:flush-output-port)
  nil)

;; `(format destination template argument...)` writes for `t`, and returns a string for `nil`.
(defun format (destination template &rest arguments)
  (cond ((null destination) (core:%cl-format template arguments nil))
        ((eq destination t) (write-string (core:%cl-format template arguments t)) nil)
        (t (%wrong-type 'format "T or NIL" destination))))

;; `(char= character...)` says whether their codes are the same.
(defun char= (first &rest more) (apply #'= (char-code first) (mapcar #'char-code more)))

(defshortcut char= (a b) (= (char-code a) (char-code b)))

;; `(char< character...)` says whether their codes increase.
(defun char< (first &rest more) (apply #'< (char-code first) (mapcar #'char-code more)))

(defshortcut char< (a b) (< (char-code a) (char-code b)))

;; `(char> character...)` says whether their codes decrease.
(defun char> (first &rest more) (apply #'> (char-code first) (mapcar #'char-code more)))

(defshortcut char> (a b) (> (char-code a) (char-code b)))

;; `(char<= character...)` says whether their codes never decrease.
(defun char<= (first &rest more) (apply #'<= (char-code first) (mapcar #'char-code more)))

(defshortcut char<= (a b) (<= (char-code a) (char-code b)))

;; `(char>= character...)` says whether their codes never increase.
(defun char>= (first &rest more) (apply #'>= (char-code first) (mapcar #'char-code more)))

(defshortcut char>= (a b) (>= (char-code a) (char-code b)))

;; `(string< a b)` is the index where they differ if `a` comes before `b`, and otherwise `nil`.
(defun string< (a b)
  (let ((a (string a)) (b (string b)))
    (and (core:string<? a b) (%common-length a b))))

;; `(string> a b)` is the index where they differ if `a` comes after `b`, and otherwise `nil`.
(defun string> (a b)
  (let ((a (string a)) (b (string b)))
    (and (core:string>? a b) (%common-length a b))))

;; `(string<= a b)` is the index where they differ if `a` comes not after `b`, and otherwise `nil`.
(defun string<= (a b)
  (let ((a (string a)) (b (string b)))
    (and (core:string<=? a b) (%common-length a b))))

;; `(string>= a b)` is the index where they differ if `a` comes not before `b`, and otherwise `nil`.
(defun string>= (a b)
  (let ((a (string a)) (b (string b)))
    (and (core:string>=? a b) (%common-length a b))))

;; `(string/= a b)` is the index where they differ if `a` comes before or after `b`, and otherwise `nil`.
(defun string/= (a b)
  (let ((a (string a)) (b (string b)))
    (and (not (core:string=? a b)) (%common-length a b))))
