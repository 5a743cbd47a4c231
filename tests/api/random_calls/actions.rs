//! The things that a random host program does. Whenever Lisp runs its code, that does more of them.

use super::world::{World, Yielder, catch_planned, planned_panic};
use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, CoroutineResult};
use inline_lisp::__private::BuilderTooling;
use inline_lisp::{FromLisp, IntoLisp, Lisp, Procedure, Result, Value, lisp, lisp_methods};
use std::io;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

/// Where a script calls the host's `act` from.
const PLACES: &[&str] = &[
    "(act)",
    "(apply act '())",
    "(guard (e (#t #f)) (act) (raise 'away))",
    "(dynamic-wind act act act)",
    "(call/cc (lambda (k) (set! escape k) (act)))",
    "(parameterize ((setting 'inner)) (act))",
    "(with-exception-handler (lambda (e) (act)) (lambda () (raise-continuable 1)))",
    "(do ((i 0 (+ i 1))) ((= i 4)) (act))",
    "(let down ((n 50)) (if (= n 0) (act) (list (down (- n 1)))))",
    "(begin (set! stash act) (eval '(begin (defmacro (acted) (stash) 1) (acted))))",
    "(begin (display 1) (act) (gc))",
    "(begin (act) (make-vector 200000 0))",
];

/// Scripts that reach what earlier calls have left behind.
const SCRIPTS: &[&str] = &[
    "(stash)",
    "(send stash 'act)",
    "(send stash 'change)",
    "(escape 0)",
    "(set! stash #f) (set! escape #f) (gc)",
    "(kept)",
    "(convert (list 1 2))",
    "(display 'text)",
    "(exit 0)",
    "(let spin () (make-vector 100 0) (spin))",
];

pub fn any(world: &Rc<World>, yielder: Option<&Yielder>) {
    let (action, place) = (world.choose() % 24, world.choose());
    match action {
        0 => drop(world.interpreters.take(place)),
        1 => drop(world.values.take(place)),
        2 => drop(world.futures.take(place)),
        3 => drop(world.coroutines.take(place)),
        4 if place < 128 && !std::thread::panicking() => planned_panic(),
        4 => catch_planned(|| world.act(yielder)),
        5 => check_value(world, place),
        6 | 7 => poll_future(world, place),
        8 => start_coroutine(world, place),
        9 | 10 => resume_coroutine(world, place),
        // The count of panics belongs to the thread.
        11..=13 if yielder.is_some() && !std::thread::panicking() => {
            yielder.into_iter().for_each(|it| it.suspend(()))
        }
        _ => {
            if let Some(lisp) = interpreter(world, place) {
                on_interpreter(world, &lisp, yielder);
            }
        }
    }
}

fn on_interpreter(world: &Rc<World>, lisp: &Lisp, yielder: Option<&Yielder>) {
    let (action, choice) = (world.choose() % 12, world.choose());
    match action {
        0 => lisp.gc(),
        1 => {
            let numbers = vec![choice; usize::from(choice % 8)];
            if let Ok(value) = lisp.value(&numbers) {
                world.values.put(choice, (value, numbers));
            }
        }
        2 => {
            if let Some((value, numbers)) = world.values.get(choice) {
                world.check("a handle", lisp.call("list-copy", (value,)), numbers);
            }
        }
        3 | 4 => drop(lisp.run(SCRIPTS[usize::from(choice) % SCRIPTS.len()])),
        5 => drop(lisp.define("stash", Actor::new(world))),
        6 => lend_object(world, lisp, yielder),
        7 => start_future(world, lisp, choice),
        8 if choice < 64 => lisp.interrupt_handle().interrupt(),
        8 => {
            if let Ok(object) = lisp.get::<Value>("stash") {
                drop(object.with_mut(|_: &mut Actor| world.act(yielder)));
            }
        }
        _ => call_back(world, lisp, yielder, choice),
    }
}

/// The one at `place`, or a new one.
fn interpreter(world: &Rc<World>, place: u8) -> Option<Lisp> {
    if let Some(lisp) = world.interpreters.get(place) {
        return Some(lisp);
    }
    let builder = Lisp::builder().fuel(20_000).stdout(Actor::new(world));
    let lisp = match world.choose() % 16 {
        0..3 => builder.stress_collector().fuel(2000),
        3..6 => builder.memory_limit(1 << 20),
        #[cfg(feature = "jit")]
        6 => builder.jit_threshold(3),
        _ => builder,
    };
    let (lisp, kept, waiting) = (lisp.build(), Actor::new(world), Rc::clone(world));
    let wait = move || {
        let actor = Actor::new(&waiting);
        std::future::poll_fn(move |_| {
            actor.act();
            if actor.world.choose() < 128 { Poll::Ready(()) } else { Poll::Pending }
        })
    };
    lisp.run("(define stash #f) (define escape #f) (define setting (make-parameter 'outer))")
        .ok()?;
    lisp.define("identity", [place]).ok()?;
    lisp.define_fn("kept", move || kept.act()).ok()?;
    lisp.define_fn("convert", |converted: Converted| converted).ok()?;
    lisp.define_fn("wait", wait).ok()?;
    world.interpreters.put(place, lisp.clone());
    Some(lisp)
}

fn check_value(world: &World, place: u8) {
    if let Some((value, numbers)) = world.values.get(place) {
        world.check("a value", value.get(), numbers);
    }
}

/// Calls the host from a frame that holds data, which must come through whole.
fn call_back(world: &Rc<World>, lisp: &Lisp, yielder: Option<&Yielder>, n: u8) {
    let place = PLACES[usize::from(n) % PLACES.len()];
    let source = format!("(lambda (act n) (let ((mine (list n (+ n 1)))) {place} mine))");
    let (Ok(procedure), Ok(identity)) =
        (lisp.eval::<Procedure>(source), lisp.get::<Value>("identity"))
    else {
        return;
    };
    let borrowed = Box::new([n; 100]);
    let act = || {
        world.act(yielder);
        world.check("a loan", Ok(&borrowed[..]), &[n; 100][..]);
        let current = Lisp::current().get::<Value>("identity");
        world.check("the current interpreter", current.map(|it| it == identity), true);
    };
    let found = lisp.eval::<Vec<u32>>(lisp! { ({procedure} {&act} {n}) });
    // `escape` may make an evaluation end as an earlier one did.
    let is_whole = |list: Vec<u32>| list.len() == 2 && list[0] + 1 == list[1];
    world.check(place, found.map(is_whole), true);
}

fn lend_object(world: &Rc<World>, lisp: &Lisp, yielder: Option<&Yielder>) {
    let mut actor = Actor::new(world);
    let mut calls = 0;
    drop(lisp.run(lisp! {
        (define stash {&mut actor})
        ({|| { calls += 1; world.act(yielder) }})
    }));
    world.check("the calls of a closure", Ok(calls <= 1), true);
}

fn start_future(world: &Rc<World>, lisp: &Lisp, n: u8) {
    let (own_world, lisp) = (Rc::clone(world), lisp.clone());
    let future = async move {
        let snippet = lisp! {
            (extern wait)
            (let ((mine (list {n} {n})) (act {|| own_world.act(None)}))
              (set! stash act) (wait) (act) (wait) mine)
        };
        let found = lisp.eval_async::<Vec<u32>>(snippet).await;
        own_world.check("a future", found.map(|list| list.len()), 2);
    };
    world.futures.put(n, Box::pin(future));
}

fn poll_future(world: &World, place: u8) {
    if let Some(mut future) = world.futures.take(place)
        && future.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending()
    {
        world.futures.put(place, future);
    }
}

fn start_coroutine(world: &Rc<World>, place: u8) {
    let (own_world, stack) = (Rc::clone(world), DefaultStack::new(512 << 10).unwrap());
    let body = move |yielder: &Yielder, ()| {
        if let Some(lisp) = interpreter(&own_world, own_world.choose()) {
            call_back(&own_world, &lisp, Some(yielder), own_world.choose());
        }
        own_world.act(Some(yielder));
    };
    world.coroutines.put(place, Coroutine::with_stack(stack, body));
    resume_coroutine(world, place);
}

fn resume_coroutine(world: &World, place: u8) {
    if let Some(mut coroutine) = world.coroutines.take(place)
        && coroutine.resume(()) == CoroutineResult::Yield(())
    {
        world.coroutines.put(place, coroutine);
    }
}

/// Acts when it is called, written to or dropped.
struct Actor {
    world: Rc<World>,
    changes: Vec<u8>,
}

#[lisp_methods]
impl Actor {
    #[lisp(skip)]
    fn new(world: &Rc<World>) -> Actor {
        Actor { world: Rc::clone(world), changes: Vec::new() }
    }

    #[lisp(owned_bytes)]
    fn owned_bytes(&self) -> usize {
        self.changes.len() << 18
    }

    fn act(&self) {
        self.world.act(None);
    }

    fn change(&mut self) {
        let length = self.changes.len();
        self.world.act(None);
        self.world.check("a unique borrow", Ok(self.changes.len()), length);
        self.changes.push(0);
    }
}

impl Drop for Actor {
    fn drop(&mut self) {
        // The host answers for panics of its own during its own unwinding.
        if std::thread::panicking() { catch_planned(|| self.act()) } else { self.act() }
    }
}

impl io::Write for Actor {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.act();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Runs Lisp while it is converted, either way.
struct Converted(Value);

impl FromLisp for Converted {
    fn from_lisp(value: &Value) -> Result<Converted> {
        value.lisp()?.run("(kept) (gc)")?;
        value.cdr().map(Converted)
    }
}

impl IntoLisp for Converted {
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
        lisp.run("(kept)")?;
        lisp.cons(1, &self.0)
    }
}
