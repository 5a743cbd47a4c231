//! A Rust macro written in Lisp: a transition table becomes a typed state machine.
//!
//! Each state is a type and each event a method, so an event that the table does not allow is a
//! compile error. So is a table with a state that cannot be reached.

inline_lisp::lisp_macro! {
    (define source first)
    (define event second)
    (define target third)

    (define (states table) (delete-duplicates (append (map source table) (map target table))))
    (define (leaving state table) (filter (lambda (row) (eq? (source row) state)) table))

    (define (reachable state table seen)
      (if (memq state seen)
          seen
          (fold (lambda (row seen) (reachable (target row) table seen))
                (cons state seen)
                (leaving state table))))

    (define (method row)
      { pub fn #(event row)(self) -> #(target row) { #(target row)(()) } })

    (define (state-type state table) {
        #[derive(Debug)]
        #[must_use]
        pub struct #state(());

        impl #state {
            pub const EVENTS: &[&str] =
                &[#(map (lambda (row) (symbol->string (event row))) (leaving state table)),*];

            #(map method (leaving state table))
        }
    })

    /// `state_machine!(name, Start, (State event NextState), …)` makes the module `name`.
    (defmacro state-machine (name start . table)
      (let ((lost (lset-difference eq? (states table) (reachable start table ~()))))
        (unless (null? lost)
          (error "these states cannot be reached:" lost)))
      {
          mod #name {
              pub fn start() -> #start { #start(()) }

              #(map (lambda (state) (state-type state table)) (states table))
          }
      })
}

state_machine! {
    door, Closed,
    (Closed open   Open),
    (Open   close  Closed),
    (Closed lock   Locked),
    (Locked unlock Closed),
}

pub fn main() {
    let locked = door::start().open().close().lock();
    println!("{locked:?} allows {:?}", door::Locked::EVENTS);
    // `locked.open()` would not compile.
    let closed = locked.unlock();
    println!("{closed:?} allows {:?}", door::Closed::EVENTS);
    println!("{:?} allows {:?}", closed.open(), door::Open::EVENTS);
}
