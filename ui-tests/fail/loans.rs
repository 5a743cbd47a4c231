use inline_lisp::{Lisp, Snippet, lisp, lisp_methods};

struct Counter(u32);

#[lisp_methods]
impl Counter {
    fn bump(&mut self) {
        self.0 += 1;
    }
}

fn a_loan_cannot_outlive_its_object() -> Snippet<'static> {
    let mut counter = Counter(0);
    lisp! { (send {&mut counter} 'bump) }
}

fn a_lent_object_cannot_be_dropped() {
    let mut counter = Counter(0);
    let snippet = lisp! { (send {&mut counter} 'bump) };
    drop(counter);
    let _ = snippet.run();
}

fn a_kept_closure_cannot_borrow() {
    let local = 1;
    let borrowed = &local;
    let _ = lisp! { {move || *borrowed} }.run();
}

fn a_borrowed_parameter_cannot_escape(lisp: &Lisp) {
    let _ = lisp.define_fn("keep", |_: &'static mut Counter| ());
}

fn main() {}
