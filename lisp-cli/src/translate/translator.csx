#!csx
; Reads CSX from standard input, and writes a Rust module that builds the same forms.
; Everything is read and checked before the first byte is written.
;
; A host may define `default-module-name`, a string, and `refuse`, which gets a problem and its
; culprit. Afterwards it may ask for `(setting 'module-source)` and the like.
(%%% (module-name "translator"))

; ---- Lists and text. A variable that changes is a pair, whose head is its value.

(define list (lambda items items))
(define cadr (lambda (p) (car (cdr p))))
(define push (lambda (x place) (set-car! place (cons x (car place)))))
(define is? (lambda (x name) (eqv? (type x) name)))
(define symbol? (lambda (x) (eqv? (type x) 'symbol)))
(define onto (lambda (xs tail) (if xs (onto (cdr xs) (cons (car xs) tail)) tail)))
(define reverse (lambda (xs) (onto xs ())))
(define member? (lambda (x xs) (if xs (if (eqv? x (car xs)) 1 (member? x (cdr xs))))))
(define assoc (lambda (x xs) (if xs (if (eqv? x (car (car xs))) (car xs) (assoc x (cdr xs))))))
(define each (lambda (f xs) (if xs (begin (f (car xs)) (each f (cdr xs))))))
(define all? (lambda (f xs) (if (is? xs 'pair) (if (f (car xs)) (all? f (cdr xs))) xs () 1)))

; The bytes of `s` before the index `i`, in front of `tail`.
(define bytes-before
  (lambda (s i tail) (if (eqv? i 0) tail (bytes-before s (+ i -1) (cons (s (+ i -1)) tail)))))
(define bytes (lambda (s) (bytes-before s (len s) ())))
(define join (lambda (a b) (str (bytes-before a (len a) (bytes b)))))

(define digit? (lambda (c) (< 47 c 58)))
(define alphanumeric? (lambda (c) (if (< 96 c 123) 1 (< 64 c 91) 1 (digit? c))))
(define hex (lambda (n) (str ("0123456789abcdef" (div n 16)) ("0123456789abcdef" (mod n 16)))))

; Whether `cs` is UTF-8, after `n` more bytes of a character, the first of them in a range.
(define utf-8?
  (lambda (cs n low high)
    (define c (if cs (car cs) 0))
    (if (> n 0) (if (< low c high) (utf-8? (cdr cs) (+ n -1) 127 192))
        (eqv? c 0) 1
        (< c 128) (utf-8? (cdr cs) 0 0 0)
        (< 193 c 245) (utf-8? (cdr cs) (if (< c 224) 1 (< c 240) 2 3)
                              (if (eqv? c 224) 159 (eqv? c 240) 143 127)
                              (if (eqv? c 237) 160 (eqv? c 244) 144 192)))))

; CSX cannot raise an error, but an unbound symbol is one, and its name is shown.
(define fail
  (lambda (problem culprit)
    (if (defined? 'refuse) (refuse problem culprit) (eval (symbol problem)))))

; ---- Reading

(define next-byte read-char)

; The next byte, which is 0 at the end, and whether it was a carriage return.
(define input (list 0))
(define skip
  (lambda ()
    (define taken (car input))
    (define c (next-byte))
    (if (if (cdr input) (eqv? c 10)) (define c (next-byte)))
    (if (eqv? c 0) (fail "a zero byte" c))
    (set-cdr! input (eqv? c 13))
    (set-car! input (if (cdr input) 10 c c 0))
    taken))

; The source is read twice. In between its tokens are kept as the names of symbols, which take a
; fifth of the room that the forms would. `chunk` has the latest bytes and their count.
(define chunks (list ()))
(define chunk (cons () 0))
(define seal (lambda () (push (symbol (str (reverse (car chunk)))) chunks) (set-car! chunk ())))
(define keep
  (lambda (c)
    (push c chunk)
    (set-cdr! chunk (mod (+ (cdr chunk) 1) 128))
    (if (eqv? (cdr chunk) 0) (seal))
    c))
(define replay
  (lambda ()
    (define cs (car chunk))
    (if cs (begin (set-car! chunk (cdr cs)) (car cs))
        (car chunks) (begin (set-car! chunk (bytes (str (car (car chunks)))))
                            (set-car! chunks (cdr (car chunks)))
                            (replay)))))

(define advance (lambda () (keep (skip))))
(define skip-line (lambda () (if (member? (skip) '(0 10)) () (skip-line))))

; The next byte that is in no space or comment.
(define peek
  (lambda ()
    (define c (car input))
    (if (eqv? c 59) (begin (skip-line) (peek))
        (if (< c 33) (member? c '(32 10 9))) (begin (skip) (peek))
        c)))

(define read-token
  (lambda (seen)
    (define c (car input))
    (if (if (< c 60) (member? c '(32 41 10 40 34 39 59 9 0)))
        (begin (if (eqv? c 41) () (keep 32)) (reverse seen))
        (read-token (cons (advance) seen)))))

(define read-hex
  (lambda ()
    (define c (advance))
    (if (digit? c) (+ c -48) (< 96 c 103) (+ c -87) (< 64 c 71) (+ c -55) (fail "a bad escape" c))))

(define read-escape
  (lambda (c)
    (define known (assoc c '((92 . 92) (34 . 34) (110 . 10) (116 . 9) (114 . 13))))
    (if known (cdr known) (eqv? c 120) (+ (* 16 (read-hex)) (read-hex)) (fail "a bad escape" c))))

(define read-string
  (lambda (seen)
    (define c (advance))
    (if (eqv? c 34) (str (reverse seen))
        (eqv? c 0) (fail "an unclosed string" c)
        (read-string (cons (if (eqv? c 92) (read-escape (advance)) c) seen)))))

; One that does not fit is an error of `*` or `+`.
(define integer
  (lambda (cs sign n)
    (if (eqv? cs ()) n
        (digit? (car cs)) (integer (cdr cs) sign (+ (* n 10) (* sign (+ (car cs) -48))))
        (fail "a bad integer" (str cs)))))

(define dot (symbol "."))
(define atom
  (lambda (cs)
    (if (eqv? cs ()) (fail "an unbalanced parenthesis or quote" cs)
        (digit? (car cs)) (integer cs 1 0)
        (if (eqv? (car cs) 45) (if (cdr cs) (digit? (cadr cs)))) (integer (cdr cs) -1 0)
        (utf-8? cs 0 0 0) (symbol (str cs))
        (fail "a symbol that is not UTF-8" cs))))

(define read-item
  (lambda ()
    (define c (peek))
    (if (eqv? c 40) (begin (advance) (read-list ()))
        (eqv? c 34) (begin (advance) (read-string ()))
        (eqv? c 39) (begin (advance) (list 'quote (read)))
        (atom (read-token ())))))

(define read (lambda () (define x (read-item)) (if (eqv? x dot) (fail "a misplaced dot" x) x)))

(define read-list
  (lambda (seen)
    (if (eqv? (peek) 41) (begin (advance) (reverse seen))
        (eqv? (begin (define x (if seen (read-item) (read))) x) dot)
        (begin (define x (onto seen (read)))
               (peek)
               (if (eqv? (advance) 41) x (fail "a misplaced dot" x)))
        (read-list (cons x seen)))))

; A list of the first form, if there is one. A line for the operating system is no form, nor is
; the marker of the dialect.
(define read-first
  (lambda ()
    (set-car! chunks ())
    (set-car! chunk ())
    (define x (if (> (peek) 0) (list (read))))
    (define name (if (if x (symbol? (car x))) (str (car x)) ""))
    (define start (symbol (str (bytes-before name (if (< (len name) 3) (len name) 3) ()))))
    (if (member? start '(#! #!/)) (begin (skip-line) (read-first))
        (eqv? (symbol name) '#!csx) (read-first)
        x)))

; Gives `f` each form that is left and its number, and counts them on from `n`.
(define each-form
  (lambda (f n) (if (> (peek) 0) (begin (f (+ n 1) (read)) (each-form f (+ n 1))) n)))

; ---- Settings

(define word? (lambda (s) (all? (lambda (c) (if (eqv? c 95) 1 (alphanumeric? c))) (bytes s))))
(define identifier?
  (lambda (s)
    (if (member? (symbol s)
                 '(_ Self abstract as async await become box break const continue crate do dyn else
                   enum extern false final fn for gen if impl in let loop macro match mod move mut
                   override priv pub ref return self static struct super trait true try type typeof
                   unsafe unsized use virtual where while yield))
        ()
        (> (len s) 0) (if (digit? (s 0)) () (word? s)))))

; Whether `cs` ends a module path, whose last segment so far is `seen`, reversed.
(define path?
  (lambda (cs seen)
    (define segment (str (reverse seen)))
    (define is-valid (if (member? (symbol segment) '(crate self super)) 1 (identifier? segment)))
    (if (eqv? cs ()) is-valid
        (eqv? (car cs) 58) (if (if is-valid (cdr cs)) (if (eqv? (cadr cs) 58) (path? (cdr (cdr cs)) ())))
        (path? (cdr cs) (cons (car cs) seen)))))

(define text (lambda (test) (lambda (x) (if (is? x 'str) (test x)))))
(define byte? (lambda (x) (if (is? x 'int) (< -1 x 256))))
(define image? (lambda (s) (if (> (len s) 0) (all? alphanumeric? (bytes s)))))
(define file-name?
  (lambda (s)
    (if (member? (symbol s) (list dot '.. (symbol ""))) ()
        (all? (lambda (c) (eqv? (member? c '(47 92)) ())) (bytes s)))))

; Whether the items of `xs` pass a test each.
(define fit?
  (lambda (xs . tests)
    (define next
      (lambda (xs tests)
        (if (eqv? tests ()) (eqv? xs ())
            (is? xs 'pair) (if ((car tests) (car xs)) (next (cdr xs) (cdr tests))))))
    (next xs tests)))

(define valid?
  (lambda (name xs)
    (if (member? name '(prefix module-name)) (fit? xs (text word?))
        (eqv? name 'declare-char) (fit? xs byte? (text image?))
        (eqv? name 'declare-name) (fit? xs symbol? (text identifier?))
        (eqv? name 'module-source) (fit? xs (text file-name?))
        (eqv? name 'module-header) (fit? xs (text len))
        (eqv? name 'additional-headers) (all? (text (lambda (s) (path? (bytes s) ()))) xs)
        (member? name '(public-symbols external-symbols)) (all? symbol? xs))))

(define settings (list ()))
(define images
  (list '((33 "excl") (43 "plus") (42 "star") (63 "quest") (60 "less") (62 "more") (61 "eq")
          (47 "slash") (37 "percent") (46 "dot") (95 "under"))))
(define declared (list ()))

; The operands of all the settings with this name, the last one first.
(define setting
  (lambda (name)
    (define found (list ()))
    (each (lambda (x) (if (eqv? (car x) name) (set-car! found (onto (cdr x) (car found)))))
          (reverse (car settings)))
    (car found)))

(define configure
  (lambda (x)
    (push x (if (if (is? x 'pair) (valid? (car x) (cdr x))) settings
                (fail "unknown or malformed setting" x)))
    (if (eqv? (car x) 'declare-char) (push (cdr x) images)
        (eqv? (car x) 'declare-name) (push (cdr x) declared))))

; ---- Names

(define escape
  (lambda (c)
    (define known (assoc c (car images)))
    (if (eqv? c 45) "__" (join (join "_" (if known (cadr known) (join "x" (hex c)))) "_"))))

(define mangle
  (lambda (cs done)
    (if (eqv? cs ()) (reverse done)
        (alphanumeric? (car cs)) (mangle (cdr cs) (cons (car cs) done))
        (mangle (cdr cs) (onto (bytes (escape (car cs))) done)))))

; The bytes of a symbol's identifier.
(define spell
  (lambda (x)
    (define given (assoc x (car declared)))
    (if given (bytes (cadr given)) (mangle (bytes (str x)) reversed-prefix))))

(define hash (lambda (cs h) (if cs (hash (cdr cs) (mod (+ (* h 31) (car cs)) 16777213)) h)))
(define symbols (list ()))

; The symbols met so far are in a tree of (symbol left . right), placed by the bits of a hash of
; their identifiers. So one that has the identifier of `x` is among those `passed` on the way.
(define tree (list ()))
(define enter
  (lambda (x branches h passed)
    (define is-left (eqv? (mod h 2) 0))
    (define node (if is-left (car branches) (cdr branches)))
    (if (eqv? node ()) (begin (admit x (symbol (str (spell x))) passed)
                              ((if is-left set-car! set-cdr!) branches (list x ())))
        (eqv? (car node) x) ()
        (enter x (cdr node) (div h 2) (cons (car node) passed)))))

(define admit
  (lambda (x name passed)
    (if (if (eqv? name loader) 1 (eqv? (identifier? (str name)) ()))
        (fail "a symbol gets an invalid identifier" (list x name)))
    (each (lambda (other)
            (if (eqv? (symbol (str (spell other))) name)
                (fail "two symbols get one identifier" (list other x name))))
          passed)
    (push x symbols)))

(define name-all
  (lambda (x)
    (if (is? x 'pair) (begin (name-all (car x)) (name-all (cdr x)))
        (symbol? x) (enter x tree (hash (spell x) 0) ()))))

; ---- Writing

(define put-text
  (lambda (s i) (if (< i (len s)) (begin (write-char (s i)) (put-text s (+ i 1))))))
(define put-integer
  (lambda (n)
    (if (< -10 n 10) (if (< n 0) (write-char 45)) (put-integer (div n 10)))
    (write-char (+ 48 (mod (if (< n 0) (neg (mod n 10)) n) 10)))))

; A symbol is written as its identifier.
(define put-one
  (lambda (x) (if (is? x 'int) (put-integer x) (symbol? x) (each write-char (spell x)) (put-text x 0))))
(define put (lambda xs (each put-one xs)))

(define indent (lambda (depth) (if (> depth 0) (begin (put-text "    " 0) (indent (+ depth -1))))))

; Rust refuses a literal that changes the direction of text, so U+2000 to U+207F are escaped.
(define put-contents
  (lambda (cs is-text)
    (if cs
        (begin
          (define c (car cs))
          (define known (assoc c '((34 "\\\"") (92 "\\\\") (10 "\\n") (9 "\\t") (13 "\\r"))))
          (if known (put (cadr known))
              (if is-text (if (eqv? c 226) (< (cadr cs) 130)))
              (begin (define cs (cdr cs))
                     (put "\\u{20" (hex (+ (* 64 (mod (car cs) 2)) (cadr cs) -128)) "}")
                     (define cs (cdr cs)))
              (if (> c 127) is-text (< 31 c 127)) (write-char c)
              (put "\\x" (hex c)))
          (put-contents (cdr cs) is-text)))))

(define put-literal
  (lambda (s text-call)
    (define is-text (utf-8? (bytes s) 0 0 0))
    (put (if is-text text-call "lisp.bytevector(b") "\"")
    (put-contents (bytes s) is-text)
    (put "\")")))

; rustc cannot nest without end, so what lies deeper than 32 lists becomes a method of its own.
(define parts (list ()))
(define part-count (list 0))

(define put-call
  (lambda (x depth)
    (if (is? x 'int) (put "lisp.value(" x ")")
        (is? x 'str) (put-literal x "lisp.value(")
        (> depth 33) (begin (set-car! part-count (+ (car part-count) 1))
                            (push (cons (car part-count) x) parts)
                            (put "self.part_" (car part-count) "(lisp)"))
        (begin (put (if (all? type x) "lisp.list([\n" "lisp.dotted_list([\n"))
               (put-items x depth)))))

(define put-items
  (lambda (xs depth)
    (indent depth)
    (if (is? xs 'pair) (begin (indent 1)
                              (put-value (car xs) (+ depth 1))
                              (put ",\n")
                              (put-items (cdr xs) depth))
        xs (begin (put "], ") (put-value xs depth) (put ")"))
        (put "])"))))

(define put-value
  (lambda (x depth)
    (if (symbol? x) (put "self." x ".clone()")
        x (begin (put-call x depth) (put "?"))
        (put "lisp.nil()"))))

(define put-method
  (lambda (kind n x)
    (put "\n    fn " kind n "(&self, lisp: &Lisp) -> Result<Value> {\n        ")
    (if (if (symbol? x) () x) (put-call x 2) (begin (put "lisp.value(") (put-value x 2) (put ")")))
    (put "\n    }\n")
    (define waiting (car parts))
    (if waiting (begin (set-car! parts (cdr waiting))
                       (put-method "part_" (car (car waiting)) (cdr (car waiting)))))))

(define put-item
  (lambda (x)
    (if (member? x external) ()
        (begin (put "\n#[allow(non_snake_case)]\n" (if (member? x public) "pub " "")
                    "fn " x "(lisp: &Lisp) -> Value {\n    ")
               (put-literal (str x) "lisp.symbol(")
               (put "\n}\n")))))

(define put-table
  (lambda (n) (if (> n count) () (begin (put "        Symbols::form_" n ",\n") (put-table (+ n 1))))))

; ---- The program

(skip)
(define first (read-first))
(if (if first (if (is? (car first) 'pair) (eqv? (car (car first)) '%%%)))
    (begin (each configure (cdr (car first)))
           (set-car! chunks ())
           (set-car! chunk ())
           (define first ())))

(define reversed-prefix (reverse (bytes (if (setting 'prefix) (car (setting 'prefix)) "csx__"))))
(define public (setting 'public-symbols))
(define external (setting 'external-symbols))
(define module-name
  (if (setting 'module-name) (car (setting 'module-name))
      (defined? 'default-module-name) (str (mangle (bytes default-module-name) ()))
      "main"))
(define loader (symbol (join "csx_load_" module-name)))

(each (lambda (x) (if (member? x external) (fail "a symbol is both public and external" x))) public)
(name-all first)
(define count (each-form (lambda (n x) (name-all x)) (len first)))
(name-all (reverse public))
(define tree ())
(define symbols (reverse (car symbols)))

(seal)
(set-car! chunks (reverse (car chunks)))
(define next-byte replay)
(define keep (lambda (c) c))
(skip)

(put "// The csx module `" module-name "`, written by `lisp translate`.\n\n"
     "use ::inline_lisp::{Dialect, Lisp, Result, Value};\n")
(each (lambda (path) (put "#[allow(unused_imports)]\nuse " path "::*;\n"))
      (reverse (setting 'additional-headers)))
(put "\n/// Evaluates the forms of this module in order, and gives the value of the last.\n"
     "#[allow(non_snake_case)]\npub fn " (str loader) "(lisp: &Lisp) -> Result<Value> {\n"
     "    let symbols = Symbols {\n")
(each (lambda (x) (put "        " x ": self::" x "(lisp),\n")) symbols)
(put "    };\n    let forms: &[fn(&Symbols, &Lisp) -> Result<Value>] = &[\n")
(put-table 1)
(put "    ];\n    Dialect::Csx.eval_program(lisp, forms.iter().map(|form| form(&symbols, lisp)))\n}\n")
(each put-item symbols)
(put "\n#[allow(dead_code, non_snake_case)]\nstruct Symbols {\n")
(each (lambda (x) (put "    " x ": Value,\n")) symbols)
(put "}\n\nimpl Symbols {")
(each-form (lambda (n x) (put-method "form_" n x)) 0)
(put "}\n")
