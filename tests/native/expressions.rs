//! Random expressions, mostly of the type that is asked for, so that a program gets somewhere
//! before it fails.
//!
//! Most come from a template, in which `$i` stands for an integer expression (see `Type::named`)
//! and `$_` for one of the wanted type. `^i` declares a new integer variable, and `@1` names the
//! template's first. Variables are in scope from the next `|` to a `~` or the end. The other
//! letters after `$` are in `Generator::fill`.

use crate::random::Random;

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Integer,
    Float,
    Number,
    Boolean,
    List,
    Vector,
    Record,
    /// From a number to a number.
    Procedure,
    Any,
    /// No value: a statement, or a variable that only its template may use.
    Effect,
}

use Type::*;

const VALUES: &[Type] = &[
    Integer, Integer, Integer, Float, Float, Number, Number, Boolean, List, Vector, Record,
    Procedure,
];

#[rustfmt::skip]
const SMALL_INTEGERS: &[&str] = &["0", "1", "1", "2", "3", "4", "7", "8", "-1", "-2", "-5", "100"];
#[rustfmt::skip]
const LARGE_INTEGERS: &[&str] = &[
    "2305843009213693951", "2305843009213693950", "2305843009213693952", "-2305843009213693952",
    "-2305843009213693951", "-2305843009213693953", "1152921504606846976", "-1152921504606846976",
    "9007199254740992", "9007199254740993", "-9007199254740993", "1518500250", "4294967296",
    "9223372036854775807", "-9223372036854775808", "32767", "-32769", "255", "256",
];
const PLAIN_FLOATS: &[&str] = &["0.0", "1.0", "-1.0", "0.5", "2.0", "-2.5", "0.1", "3.75", "1e10"];
#[rustfmt::skip]
const ODD_FLOATS: &[&str] = &[
    "-0.0", "0.0", "+nan.0", "+inf.0", "-inf.0", "1e100", "-1e300", "1e-100", "5e-324", "1e77",
    "1e-77", "1e38", "1e19", "1.7976931348623157e308", "9007199254740992.0", "2305843009213693952.0",
];
const OTHER_VALUES: &[&str] = &["'a", "'b", "#\\a", "#\\b", "\"text\"", "'()", "#f", "'#(1 2 3)"];

#[rustfmt::skip]
const INTEGERS: &[&str] = &[
    "(+ $i $i)", "(+ $i $i)", "(- $i $i)", "(- $i $i)", "(* $i $i)", "(+ $i 1)", "(- $i 1)", "(- $i)",
    "(+ $i $i $i)", "(abs $i)", "(quotient $i $d)", "(remainder $i $d)", "(modulo $i $d)",
    "(bitwise-and $i $i)", "(bitwise-ior $i $i)", "(bitwise-xor $i $i)", "(min $i $i)", "(max $i $i)",
    "(arithmetic-shift $i $s)", "(arithmetic-shift $i (remainder $i 70))", "(length $l)",
    "(vector-length $v)", "(char->integer (string-ref \"aλ𝄞\" $x))", "(bytevector-u8-ref bytes $x)",
    "counter", "(square $i)", "(string-length (number->string $i))",
];
#[rustfmt::skip]
const FLOATS: &[&str] = &[
    "(+ $f $f)", "(- $f $f)", "(* $f $f)", "(/ $f $f)", "(- $f)", "(abs $f)", "(sqrt (abs $f))",
    "(inexact $i)", "(inexact $n)", "(+ $f $i)", "(- $i $f)", "(* $i $f)", "(* $f $i)", "(/ $f $d)",
    "(/ $i $f)", "(+ $f $f $f)", "(max $f $f)", "(floor $f)", "(square $f)", "(- $f $i)",
    "(round $f)", "(ceiling $f)", "(truncate $f)", "(sin $f)", "(cos $f)", "(exp $f)", "(atan $f)",
];
#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "$i", "$f", "(+ $n $n)", "(- $n $n)", "(* $n $n)", "(/ $n $d)", "(- $n)", "(abs $n)", "(min $n $n)",
    "(if $b $i $f)", "(vector-ref $v $x)", "(point-x $r)", "(point-y $r)", "($p $n)", "($p $n)",
    "(car (cons $n $l))", "(let ((^l $l)) | (if (pair? @1) (car @1) $n))", "(cadr (cons $n (cons $n $l)))",
    "(apply + $n $l)", "(fold + $n $l)", "total", "(setting)", "(sqrt (abs $n))",
    "(several $n)", "(several $n $n)", "(several $n $n $n $n)", "(apply several $n $l)",
    "(seven $n $n $n $n $n $n $n)", "(apply seven $n $n $n (list $n $n $n $n))",
    "(let ^e ((^e $l) (^n $n)) | (if (null? @2) @3 (@1 (cdr @2) (+ (car @2) $n))))",
];
#[rustfmt::skip]
const BOOLEANS: &[&str] = &[
    "(< $i $i)", "(= $i $i)", "(>= $i $i)", "(> $i $i)", "(<= $i $i)", "(< $f $f)", "(= $f $f)",
    "(>= $f $f)", "(> $n $n)", "(<= $n $n)", "(= $n $n)", "(< $i $f)", "(= $f $i)", "(< $n $n $n)",
    "(zero? $n)", "(positive? $n)", "(negative? $n)", "(even? $i)", "(odd? $i)", "(not $b)", "(not $a)",
    "(and $b $b)", "(or $b $b)", "(eqv? $a $a)", "(eqv? $n $n)", "(eq? $a 'a)", "(equal? $a $a)",
    "(null? $a)", "(pair? $a)", "(number? $a)", "(vector? $a)", "(point? $a)", "(symbol? $a)",
    "(string? $a)", "(procedure? $a)", "(char? $a)", "(exact? $n)", "(integer? $a)",
    "(char=? #\\a (string-ref \"aba\" $x))", "(char<? (string-ref text $x) #\\b)", "(boolean? $a)",
    "(char>=? (string-ref text $x) (string-ref text $x))", "(exact-integer? $a)", "(real? $a)",
];
#[rustfmt::skip]
const LISTS: &[&str] = &[
    "(cons $n $l)", "(list $n $n)", "(list $n $n $n)", "(cdr (cons $n $l))", "(map $p $l)", "(reverse $l)",
    "(vector->list $v)", "((lambda ^l | @1) $n $n)", "`(,$n ,@(reverse $l) 1)",
    "(call-with-values (lambda () (values $n $n)) list)", "(filter (lambda (^n) | $b ~) $l)",
];
const VECTORS: &[&str] = &["(vector $n $n $n)", "(make-vector 3 $n)", "(vector-map $p $v)"];
const RECORDS: &[&str] = &["(make-point $n $n)"];
#[rustfmt::skip]
const PROCEDURES: &[&str] = &[
    "(lambda (^n) | $n)", "(lambda (^n) | $n)", "(lambda (^n . ^l) | $n)", "(lambda ^l | $n)",
    "(let ((^n $n)) (lambda (^n) | (set! @1 (+ @1 @2)) $n))", "(adder $n)",
    "(case-lambda ((^e ^e) 0) ((^n) | $n))",
    "(let ((^n $n)) (define (^p x) (+ x @1)) (define (^p x) (@2 (* x @1))) (lambda (^n) | (@3 $n)))",
];
#[rustfmt::skip]
const EFFECTS: &[&str] = &[
    "(note! $a)", "(note! $n)", "(set! counter $i)", "(set! total $n)", "(vector-set! $v $x $n)",
    "(set-point-x! $r $n)", "(set-point-y! $r $n)", "(bytevector-u8-set! bytes $x (modulo $i 260))",
    "(let ((^l $l)) | (when (pair? @1) (set-car! @1 $n)))", "(when $b $e)", "(unless $b $e $e)",
    "(string-set! text $x (if $b #\\a #\\λ))", "(set-cdr! cell $l)", "(for-each (lambda (^n) | $e ~) $l)",
    "(do ((^e 0 (+ @1 1))) ((= @1 $t)) (let ((^i @1)) | $e))",
];
/// For any type.
#[rustfmt::skip]
const CONTROL: &[&str] = &[
    "(if $b $_ $_)", "(if $b $_ $_)", "(if $b $_ $_)", "(if $b (if $b $_ $_) (if $b $_ $_))",
    "(cond ($b $_) ($b $_) (else $_))", "(case $a ((0 1 a) $_) ((2 #\\a 0.5) $_) (else $_))",
    "(or (and $b $_) $_)", "(begin $e $_)", "(begin $e $e $_)", "(identity $_)", "(choose $b $_ $_)",
    "(let ((^i $i) (^f $f)) | $_)", "(let ((^_ $_)) | $e $_)", "(let ((^p $p)) | $_)",
    "(let ((^_ $_)) | (when $b (set! @1 $_)) @1)",
    "(let ((^_ $_)) | (twice (lambda () (set! @1 $_))) @1)",
    "(let ^e ((^e 0) (^_ $_)) (let ((^i @2)) | (if (< @2 $t) (@1 (+ @2 1) $_) @3)))",
    "(let ^e ((^e $t) (^_ $_) (^f $f) (^i $i)) | (if (= @2 0) $_ (@1 (- @2 1) $_ $f $i)))",
    "(let ^e ((^e $t) (^n $i) (^n $f)) | (if (= @2 0) $_ (@1 (- @2 1) @4 (+ @3 $n))))",
    "(let ^e ((^e $t) (^_ $_)) | (cond ((= @2 0) @3) ($b (@1 (- @2 1) $_)) (else (@1 (- @2 1) @3))))",
    "(let ^e ((^e $t)) (if (= @2 0) $_ (let ((^_ (@1 (- @2 1)))) | $_)))",
    "(letrec ((^e (lambda (n x) (if (= n 0) x (@2 (- n 1) $_)))) (^e (lambda (n x) $e (@1 n x)))) (@1 $t $_))",
    "(let () (define (^p x) (+ x $n)) (define ^_ $_) | $_)",
    "(let-values (((^_ ^n) (values $_ $n))) | $_)",
    "(let-values (((^n ^_) (if $b (both $n $_) (values $n $_)))) | $_)",
    "(let-values (((^_ . ^l) (both $_ $n))) | $_)",
    "(call-with-values (lambda () (both $_ $f)) (lambda (^_ ^f) | $_))",
    "(apply (lambda (^_ ^n . ^l) | $_ ~) $_ $n $l)",
    "(let ((^a $a)) | (if (number? @1) (let ((^n @1)) | $_ ~) $_))",
];
/// For any type: continuations that are forgotten, or just not, when their extent ends.
#[rustfmt::skip]
const ESCAPES: &[&str] = &[
    "(call/cc (lambda (^e) (when $b (@1 $_)) $_))",
    "(call/cc (lambda (^e) $e (list (give @1 $_))))",
    "(call/cc (lambda (^e) (list (call/cc (lambda (^e) (@2 (give (if $b @1 @2) $_))))) $_))",
    "(call/cc (lambda (^e) (for-each (lambda (^n) | (when $b (@1 $_)) ~) $l) $_))",
    "(call/cc (lambda (^e) (parameterize ((setting $n)) (if $b (@1 $_) $_))))",
    "(call-with-values (lambda () (call/cc (lambda (^e) (@1 $_ $n)))) (lambda (x y) x))",
    "(let ((^e (call/cc (lambda (k) (list $_ k))))) (if (pair? (cdr @1)) ((cadr @1) (list $_)) (car @1)))",
    "(let ((^e (call/cc (lambda (k) (k (lambda () k)))))) (if (procedure? @1) ((@1) (list $_)) (car @1)))",
    "(let* ((^e (vector #f)) (^_ (call/cc (lambda (k) (vector-set! @1 0 k) $_))) (^e (vector-ref @1 0))) \
       (vector-set! @1 0 #f) (if @3 (@3 $_) @2))",
    "(guard (e (#t (note! (describe e)) $_)) $_)",
];
/// For any type too, but these leave native code, so they are kept rarer.
#[rustfmt::skip]
const UNUSUAL_CONTROL: &[&str] = &[
    "(let ((^e #f) (^e 0)) (let* ((^f $f) (^_ (call/cc (lambda (k) (set! @1 k) $_)))) | \
       (set! @2 (+ @2 1)) $e (if (< @2 3) (@1 $_) $_)))",
    "(call/cc (lambda (k) (set! saved k) $_))",
    "(call/cc (lambda (^e) (dynamic-wind (lambda () $e) (lambda () (@1 $_)) (lambda () $e))))",
    "(guard (e ((number? e) $_)) (when $b (raise $n)) $_)",
    "(with-exception-handler (lambda (e) (if (number? e) $_ (raise e))) (lambda () (raise-continuable $n)))",
    "(dynamic-wind (lambda () $e) (lambda () $_) (lambda () $e))",
    "(parameterize ((setting $n)) $_)",
    "(deep $D $f (lambda () $_))",
    "(begin (churn $D) $_)",
    "(begin (when $b (set! adder (lambda (x) (lambda (y) (- x y))))) $_)",
    "(begin (when $b (set! identity (lambda (x) (note! x) x))) $_)",
    "(begin (when $b $R) $_)",
    "(if (and $b $b) (error \"failed:\" $a) $_)",
];
/// The names that these give new values to are ones that compilers like to build in.
#[rustfmt::skip]
pub const REDEFINITIONS: &[&str] = &[
    "abs -", "min max", "remainder modulo", "even? odd?", "< >=", "bitwise-xor bitwise-and",
    "point-x point-y", "square (lambda (x) (+ x x))", "* +", "cadr car", "vector-length (lambda (v) 2)",
    "list (lambda items (reverse items))", "zero? positive?",
];

impl Type {
    fn named(letter: char) -> Type {
        match letter {
            'i' => Integer,
            'f' => Float,
            'n' => Number,
            'b' => Boolean,
            'l' => List,
            'v' => Vector,
            'r' => Record,
            'p' => Procedure,
            'a' => Any,
            'e' => Effect,
            _ => panic!("a template has the unknown type `{letter}`"),
        }
    }

    fn fits(self, wanted: Type) -> bool {
        self != Effect
            && (self == wanted
                || wanted == Any
                || wanted == Number && matches!(self, Integer | Float))
    }
}

#[derive(Clone)]
pub struct Signature {
    pub name: String,
    pub parameters: Vec<Type>,
    pub has_rest: bool,
    pub result: Type,
}

pub struct Generator {
    pub random: Random,
    /// The procedures that an expression may call.
    pub callable: Vec<Signature>,
    /// One literal in this many is at the edge of its representation.
    pub oddness: usize,
    /// One expression in this many has whatever type it likes.
    pub sloppiness: usize,
    /// Whether recursion and allocation stay small enough for the stress collector.
    pub is_frugal: bool,
    pub scope: Vec<(String, Type)>,
    pub variables_made: usize,
}

impl Generator {
    pub fn value_type(&mut self) -> Type {
        self.random.pick(VALUES)
    }

    pub fn new_name(&mut self) -> String {
        self.variables_made += 1;
        format!("v{}", self.variables_made)
    }

    /// An expression of about `size` nodes.
    pub fn expression(&mut self, wanted: Type, size: usize) -> String {
        let is_sloppy = wanted != Effect && self.random.one_in(self.sloppiness);
        let wanted = if is_sloppy { self.random.pick(&[Any, Number, Number]) } else { wanted };
        if size == 0 && wanted != Effect {
            return self.variable(wanted).unwrap_or_else(|| self.literal(wanted));
        }
        let templates = match (wanted, self.random.below(40)) {
            (Effect, 0..12) => return self.assignment(size),
            (Effect, _) if size == 0 => &EFFECTS[..8],
            (Effect, _) => EFFECTS,
            (Any, _) => {
                let chosen = self.value_type();
                return self.expression(chosen, size);
            }
            (_, 0) => UNUSUAL_CONTROL,
            (_, 1) if size > 8 => return self.many_variables(wanted, size),
            (_, 2) => ESCAPES,
            (_, 1..13) => CONTROL,
            (_, 13..19) if self.callable.iter().any(|it| it.result.fits(wanted)) => {
                let fitting = self.callable.iter().filter(|it| it.result.fits(wanted));
                let callee = self.random.pick(&fitting.cloned().collect::<Vec<_>>());
                return self.call(&callee, size);
            }
            (Integer, _) => INTEGERS,
            (Float, _) => FLOATS,
            (Number, _) => NUMBERS,
            (Boolean, _) => BOOLEANS,
            (List, _) => LISTS,
            (Vector, _) => VECTORS,
            (Record, _) => RECORDS,
            (Procedure, _) => PROCEDURES,
        };
        let template = self.random.pick(templates);
        self.fill(template, wanted, size)
    }

    pub fn call(&mut self, callee: &Signature, size: usize) -> String {
        let mut types = callee.parameters.clone();
        types.extend(vec![Number; if callee.has_rest { self.random.below(5) } else { 0 }]);
        if self.random.one_in(self.sloppiness) {
            types.pop();
        }
        let share = size.saturating_sub(1) / types.len().max(1);
        let arguments: Vec<_> = types.into_iter().map(|it| self.expression(it, share)).collect();
        let (name, arguments) = (&callee.name, arguments.join(" "));
        match self.random.below(10) {
            0 => format!("(apply {name} (list {arguments}))"),
            1 => format!("((car (cons {name} 0)) {arguments})"),
            _ => format!("({name} {arguments})"),
        }
    }

    fn fill(&mut self, template: &str, wanted: Type, size: usize) -> String {
        let share = size.saturating_sub(1) * 2 / template.matches('$').count().max(1);
        let (outer, mut declared, mut text) = (self.scope.len(), Vec::new(), String::new());
        let names: Vec<_> = template.matches('^').map(|_| self.new_name()).collect();
        let type_of = |letter| if letter == '_' { wanted } else { Type::named(letter) };
        let mut characters = template.chars().peekable();
        while let Some(character) = characters.next() {
            let is_marker = "$^@".contains(character);
            match (character, characters.next_if(|&next| is_marker && next != '(')) {
                ('$', Some('d')) if !self.random.one_in(4) => {
                    text += self.random.pick(&["1", "-1", "2", "3", "-4", "8", "1000003"]);
                }
                ('$', Some('d')) => {
                    text += &self.fill("(bitwise-ior $i (modulo $i 16))", wanted, 0)
                }
                ('$', Some('s')) => {
                    text +=
                        self.random.pick(&["0", "1", "-1", "30", "60", "61", "62", "-63", "-64"]);
                }
                ('$', Some('x')) if self.random.one_in(self.sloppiness / 8) => {
                    text += &self.expression(Integer, 0);
                }
                ('$', Some('x')) => text += &self.fill("(modulo $i 3)", wanted, 0),
                ('$', Some('t')) => text += self.random.pick(&["1", "2", "3", "5", "12"]),
                ('$', Some('D')) if self.is_frugal => text += "5",
                ('$', Some('D')) => text += self.random.pick(&["3", "40", "700", "700", "30000"]),
                ('$', Some('R')) => text += &format!("(set! {})", self.random.pick(REDEFINITIONS)),
                ('$', Some(letter)) => {
                    let size = (share / 4 + self.random.below(share * 3 / 4 + 1))
                        .min(size.saturating_sub(1));
                    text += &self.expression(type_of(letter), size);
                }
                ('^', Some(letter)) => {
                    text += &names[declared.len()];
                    declared.push((names[declared.len()].clone(), type_of(letter)));
                }
                ('@', Some(digit)) => text += &names[digit as usize - '1' as usize],
                ('~', _) => self.scope.truncate(outer),
                ('|', _) => {
                    self.scope.truncate(outer);
                    self.scope.extend(declared.iter().cloned());
                }
                _ => text.push(character),
            }
        }
        self.scope.truncate(outer);
        text
    }

    /// More variables than there are machine registers, all live across another expression.
    fn many_variables(&mut self, wanted: Type, size: usize) -> String {
        let (outer, mut bindings, mut names) = (self.scope.len(), String::new(), String::new());
        for _ in 0..self.random.pick(&[6, 12, 20, 40]) {
            let (name, held) = (self.new_name(), self.random.pick(&[Integer, Float, Number]));
            bindings += &format!("({name} {})", self.expression(held, 1));
            names += &format!(" {name}");
            self.scope.push((name, held));
        }
        let body = self.expression(wanted, size / 2);
        self.scope.truncate(outer);
        format!("(let* ({bindings} (result {body})) (note! (vector{names})) result)")
    }

    fn assignment(&mut self, size: usize) -> String {
        let held = self.random.pick(&[Integer, Float, Number, List]);
        let candidates = self.scope.iter().filter(|variable| variable.1 == held);
        let names: Vec<_> = candidates.map(|variable| variable.0.clone()).collect();
        let value = self.expression(held, size.saturating_sub(1));
        match names.is_empty() {
            true => format!("(note! {value})"),
            false => format!("(set! {} {value})", self.random.pick(&names)),
        }
    }

    fn variable(&mut self, wanted: Type) -> Option<String> {
        let fitting: Vec<_> = self.scope.iter().filter(|it| it.1.fits(wanted)).collect();
        if fitting.is_empty() || self.random.one_in(5) {
            return None;
        }
        // The innermost are the likeliest, so that loops use their own variables.
        let index = self.random.below(fitting.len()).max(self.random.below(fitting.len()));
        Some(fitting[index].0.clone())
    }

    fn literal(&mut self, wanted: Type) -> String {
        let is_odd = self.random.one_in(self.oddness);
        let template = match wanted {
            Integer => self.random.pick(if is_odd { LARGE_INTEGERS } else { SMALL_INTEGERS }),
            Float => self.random.pick(if is_odd { ODD_FLOATS } else { PLAIN_FLOATS }),
            Number if is_odd && self.random.one_in(4) => "2/3",
            Number => self.random.pick(&["$i", "$i", "$f"]),
            Boolean => self.random.pick(&["#t", "#f", "(< $i $i)", "(> $f $f)", "(odd? $i)"]),
            List => self.random.pick(&["'()", "(list $n)", "(list $i $f $i)", "(cdr cell)"]),
            Vector => self.random.pick(&["table", "(vector $i $f $n)"]),
            Record => self.random.pick(&["origin", "(make-point $i $f)"]),
            Procedure => self.random.pick(&["-", "abs", "identity", "several", "(adder $n)"]),
            Any | Effect if self.random.one_in(2) => self.random.pick(OTHER_VALUES),
            Any | Effect => self.random.pick(&["$i", "$f", "$l", "$v", "$r", "$p", "$b"]),
        };
        self.fill(template, wanted, 0)
    }
}
