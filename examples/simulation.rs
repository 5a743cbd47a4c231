//! Behaviours written as straight-line Lisp, which pause and resume across frames. Rust owns the
//! world, and lends it mutably to each behaviour for one frame at a time.

use inline_lisp::{Procedure, Result, lisp, lisp_methods};
use std::collections::BTreeMap;

#[derive(Default)]
struct World {
    frame: u32,
    places: BTreeMap<String, i32>,
    is_gate_open: bool,
}

#[lisp_methods]
impl World {
    fn place(&self, who: &str) -> i32 {
        self.places.get(who).copied().unwrap_or(0)
    }

    fn step(&mut self, who: String, distance: i32) {
        *self.places.entry(who).or_default() += distance;
    }

    fn is_open(&self) -> bool {
        self.is_gate_open
    }

    fn open(&mut self) {
        self.is_gate_open = true;
    }

    fn say(&self, who: &str, words: &str) {
        println!("frame {}: {who}, at {}: {words}", self.frame, self.place(who));
    }
}

/// Each takes the world, runs for one frame, and answers whether it has more to do.
fn behaviours() -> Result<Vec<Procedure>> {
    lisp! {
        // A loan ends with its call, so `world` is set anew in each frame.
        (define world #f)
        (define leave #f)
        (define (next-frame) (call/cc (lambda (rest) (leave rest))))

        (define (behaviour body)
          (define resume (lambda () (body) (leave #f)))
          (lambda (lent)
            (set! world lent)
            (set! resume (call/cc (lambda (back) (set! leave back) (resume))))
            (procedure? resume)))

        (define (wait-until ready?) (do () ((ready?)) (next-frame)))
        (define (walk who goal)
          (do () ((= (send world 'place who) goal))
            (send world 'step who (if (< (send world 'place who) goal) 1 -1))
            (next-frame)))

        (define (traveller)
          (walk "Ada" 3)
          (send world 'say "Ada" "anyone there?")
          (wait-until (lambda () (send world 'open?)))
          (walk "Ada" 5)
          (send world 'say "Ada" "thank you"))

        (define (keeper)
          (wait-until (lambda () (= (send world 'place "Ada") 3)))
          (walk "Bob" 3)
          (send world 'open)
          (send world 'say "Bob" "come in")
          (walk "Bob" 0)
          (send world 'say "Bob" "back to sleep"))

        (map behaviour (list traveller keeper))
    }
    .eval()
}

pub fn main() -> Result<()> {
    let (mut world, mut running) = (World::default(), behaviours()?);
    while !running.is_empty() {
        world.frame += 1;
        for behaviour in std::mem::take(&mut running) {
            if behaviour.call((&mut world,))? {
                running.push(behaviour);
            }
        }
    }
    println!("after {} frames: {:?}", world.frame, world.places);
    Ok(())
}
