use inline_lisp::lisp_const;

const HOLE: u8 = lisp_const! { (+ {1} 1) };
const EMPTY: u8 = lisp_const! {};
const RAISED: u8 = lisp_const! { (error "no such colour:" 'mauve) };
const UNBOUND: u8 = lisp_const! { (if #t 1 (sqaure 2)) };
const SYMBOL: &str = lisp_const! { 'name };
const RATIO: f64 = lisp_const! { (/ 1 3) };
const COMPLEX: f64 = lisp_const! { (sqrt -1) };
const HUGE: u128 = lisp_const! { (expt 2 128) };
const PAIR: [u8; 2] = lisp_const! { (cons 1 2) };
const PROCEDURE: u8 = lisp_const! { car };
const DEEP: u8 = lisp_const! { (do ((n 0 (+ n 1)) (nest 0 (list nest))) ((= n 1001) nest)) };
const FILE: bool = lisp_const! { (file-exists? "Cargo.toml") };

fn main() {}
