;;; Characters and strings.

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

;; `(character x)` is the character that a character, a code or a string of one stands for.
(defalias character core:%cl-character)

(definline %character (x) (if (characterp x) x (character x)))

;; `(char string index)` is the integer code of a character.
(definline char (string index) (core:char->integer (core:string-ref string index)))

;; `(code-char code)` is a string of one character.
(defun code-char (code) (core:string (core:integer->char code)))

;; `(char-code character)` is its code.
(definline char-code (x)
  (cond ((%test (core:char? x)) (core:char->integer x))
        ((and (%fixnump x) (>= x 0)) x)
        (t (core:char->integer (character x)))))

;; `(char-upcase character)` is the character in upper case.
(defun char-upcase (x) (core:char-upcase (%character x)))

;; `(char-downcase character)` is the character in lower case.
(defun char-downcase (x) (core:char-downcase (%character x)))

;; `(alpha-char-p character)` says whether it is a letter.
(defun alpha-char-p (x) (%test (core:char-alphabetic? (%character x))))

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

;; `(digit-char weight [radix])` is the character of a digit, or `nil`.
(defun digit-char (weight &optional (radix 10))
  (and (< weight radix) (schar "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ" weight)))

;; `(char-lessp a b)` is `char<`, ignoring case.
(defun char-lessp (a b) (char< (char-upcase a) (char-upcase b)))

;; `(char/= a b)` says whether two characters differ.
(defun char/= (a b) (not (char= a b)))

;; `(char-equal a b)` is `char=`, ignoring case.
(defun char-equal (a b) (eql (char-upcase a) (char-upcase b)))

;; `(string x)` is a string itself, the name of a symbol, or a string of one character.
(definline string (x) (if (stringp x) x (%text-of x)))

(defun %text-of (x) (if (symbolp x) (symbol-name x) (core:string (character x))))

;; `(make-string size [:initial-element])` is a new string.
(defun make-string (size &key (initial-element #\Space))
  (core:make-string size (character initial-element)))

;; `(string= a b)` says whether two strings, or names of symbols, are the same.
(defun string= (a b &key (start1 0) end1 (start2 0) end2)
  (string= (subseq (string a) start1 end1) (subseq (string b) start2 end2)))

(defshortcut string= (a b) (%test (core:string=? (string a) (string b))))

;; `(string-equal a b)` is `string=`, ignoring case.
(defun string-equal (a b) (equalp (string a) (string b)))

;; `(string-lessp a b)` is `string<`, ignoring case.
(defun string-lessp (a b) (string< (string-upcase a) (string-upcase b)))

;; `(string-upcase string)` is a copy in upper case.
(definline string-upcase (x) (core:%cl-change-case (string x) t))

;; `(string-downcase string)` is a copy in lower case.
(definline string-downcase (x) (core:%cl-change-case (string x) nil))

;; `(string-capitalize string)` is a copy with each word capitalised.
(defun string-capitalize (x) (format nil "~:(~a~)" (string x)))

;; `(string-trim characters string)` is a copy without those characters at either end.
(defun string-trim (characters x)
  (string-left-trim characters (string-right-trim characters x)))

;; `(string-left-trim characters string)` is a copy without those characters at its start.
(defun string-left-trim (characters x)
  (let ((x (string x)))
    (subseq x (or (position-if-not (%among (%items characters) nil nil) x) (length x)))))

;; `(string-right-trim characters string)` is a copy without those characters at its end.
(defun string-right-trim (characters x)
  (let ((x (string x)))
    (subseq x 0 (+ (or (position-if-not (%among (%items characters) nil nil) x :from-end t) -1) 1))))

;; `(inttostr integer)` is its decimal digits.
(definline inttostr (integer)
  (if (integerp integer) (core:number->string integer) (%wrong-type 'inttostr "an integer" integer)))

;; `(parse-integer string [:start] [:end] [:radix] [:junk-allowed])` returns an integer and where it ended.
(defun parse-integer (string &key (start 0) end (radix 10) junk-allowed)
  (let ((found (core:%cl-parse-integer string start end radix junk-allowed)))
    (values (car found) (cdr found))))

(defshortcut parse-integer (string) (car (core:%cl-parse-integer string 0 nil 10 nil)))

(defvalues parse-integer (string)
  ((found (core:%cl-parse-integer string 0 nil 10 nil)))
  (car found) (cdr found))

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
    (and (core:string<? a b) (core:%cl-common-length a b))))

;; `(string> a b)` is the index where they differ if `a` comes after `b`, and otherwise `nil`.
(defun string> (a b)
  (let ((a (string a)) (b (string b)))
    (and (core:string>? a b) (core:%cl-common-length a b))))

;; `(string<= a b)` is the index where they differ if `a` comes not after `b`, and otherwise `nil`.
(defun string<= (a b)
  (let ((a (string a)) (b (string b)))
    (and (core:string<=? a b) (core:%cl-common-length a b))))

;; `(string>= a b)` is the index where they differ if `a` comes not before `b`, and otherwise `nil`.
(defun string>= (a b)
  (let ((a (string a)) (b (string b)))
    (and (core:string>=? a b) (core:%cl-common-length a b))))

;; `(string/= a b)` is the index where they differ if `a` comes before or after `b`, and otherwise `nil`.
(defun string/= (a b)
  (let ((a (string a)) (b (string b)))
    (and (not (core:string=? a b)) (core:%cl-common-length a b))))
