use inline_lisp::{lisp, lisp_const};

const ENDLESS: u8 = lisp_const! { (let loop () (loop)) };
const GREEDY: u8 = lisp_const! { (vector-length (make-vector 1000000000 0)) };
const SHARED: u8 = lisp_const! { (do ((n 0 (+ n 1)) (tree 0 (list tree tree))) ((= n 99) tree)) };

fn main() -> inline_lisp::Result<()> {
    lisp! { (defmacro forever () (let loop () (loop))) (forever) }.run()
}
