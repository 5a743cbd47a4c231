;;; Symbols, and the global values, functions and properties that they name.

;; `(symbolp x)` says whether `x` is a symbol; `nil` and `t` are.
(definline symbolp (x) (or (%test (core:symbol? x)) (eq x t) (null x)))

;; `(keywordp x)` says whether `x` is a keyword.
(defpredicate keywordp core:%cl-keyword?)

;; `(gensym [prefix])` is a new symbol that no other is `eq` to.
(defun gensym (&optional (prefix "G"))
  (core:gensym prefix))

(defshortcut gensym () (core:gensym "G"))

;; `(boundp symbol)` says whether the global variable has a value.
(defun boundp (symbol)
  (or (null symbol) (eq symbol t) (keywordp symbol) (%test (core:cl-bound? symbol))))

;; `(fboundp symbol)` says whether it names a global function, a macro or a special form.
(defun fboundp (symbol)
  (%test (core:cl-function-bound? symbol)))

;; `(symbol-value symbol)` is the value of the global variable.
(defun symbol-value (symbol)
  (if (or (null symbol) (eq symbol t) (keywordp symbol)) symbol (core:cl-value symbol)))

;; `(set symbol value)` assigns the global variable.
(defun set (symbol value)
  (when (or (null symbol) (eq symbol t))
    (error "~s is a constant" symbol))
  (core:cl-set-value! symbol value))

;; `(symbol-function symbol)` is the global function.
(defun symbol-function (symbol)
  (core:cl-function symbol))

(defun %set-symbol-function (symbol function)
  (core:cl-set-function! symbol (%designated function)))

;; `(symbol-name symbol)` is the name as a string.
(defalias symbol-name core:%cl-symbol-name)

;; `(make-symbol name)` is a new symbol that no other is `eq` to.
(defalias make-symbol core:string->uninterned-symbol)

;; `(intern name)` is the symbol with exactly that name; a keyword after `(intern name :keyword)`.
(defun intern (name &optional package)
  (cond (package (core:string->symbol (concat ":" name)))
        ((equal name "NIL") nil)
        ((equal name "T") t)
        (t (core:string->symbol name))))

;; `(symbol-plist symbol)` is its property list.
(defun symbol-plist (symbol)
  (unless (symbolp symbol) (%wrong-type 'symbol-plist "a symbol" symbol))
  (if (%test (core:%cl-uninterned? symbol))
      (core:cl-properties symbol)
      (gethash symbol core:%cl-properties)))

;; `(get symbol key [default])` is a property of a symbol.
(defun get (symbol key &optional default)
  (getf (symbol-plist symbol) key default))

(defun %set-get (symbol key default value)
  (let ((properties (%put (symbol-plist symbol) key value)))
    (if (%test (core:%cl-uninterned? symbol))
        (core:cl-set-properties! symbol properties)
        (%set-gethash symbol core:%cl-properties nil properties)))
  value)
