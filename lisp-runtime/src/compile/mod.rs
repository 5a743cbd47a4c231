//! The compiler: an analysed tree in, register bytecode out, in one pass.
//!
//! This is Dybvig, Hieb and Butler's "Destination-Driven Code Generation". Each expression is
//! compiled towards a `Destination`, so values land where they are needed and jumps go straight
//! to where control continues.
//!
//! Registers are allocated like a stack, as in Lua: a variable or a temporary takes the next free
//! one, and all that an expression took are free again when it ends. So every live register lies
//! below `next_register`, and the frame of a callee can begin right there.
//!
//! Nothing is collected while it runs, so it holds plain words.

mod calls;
mod closures;
mod emit;
mod expression;
mod inline;
mod selection;

use crate::analyse::analyse;
use crate::bytecode::{Code, Draft};
use crate::error::Result;
use crate::heap::Heap;
use crate::ir::{Global, Lambda, Node, Variable};
use crate::value::Word;
use emit::{Label, LabelState};
use rapidhash::RapidHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

pub(crate) struct Compiled {
    pub procedure: Word,
    /// All the code that was made, which the VM must adopt before it runs any.
    pub code: Vec<Code>,
}

/// Who wrote the code.
#[derive(Clone, Copy, PartialEq)]
pub enum Author {
    Program,
    /// With whether a tail call from a program keeps the caller's frame.
    Library {
        keeps_caller: bool,
    },
}

/// Compiles a top-level form: a procedure that captures nothing.
pub(crate) fn compile(heap: &Heap, mut form: Lambda, author: Author) -> Result<Compiled> {
    analyse(&mut form)?;
    let being_defined = match &*form.body.node {
        Node::Define(global, _) => Some(Rc::clone(global)),
        _ => None,
    };
    let mut unit = Unit { heap, author, being_defined, code: Vec::new() };
    let code = unit.procedure(&form, Word::TRUE, &[], None)?;
    Ok(Compiled { procedure: code.closure(heap, 0).word(), code: unit.code })
}

/// What the procedures of one top-level form share.
struct Unit<'a> {
    heap: &'a Heap,
    author: Author,
    /// Its present value is about to go, so it is not worth inlining.
    being_defined: Option<Rc<Global>>,
    code: Vec<Code>,
}

/// The state of the procedure being compiled.
struct Compiler<'a, 'u> {
    unit: &'u mut Unit<'a>,
    draft: Draft,
    /// Whether the code may be too long for 16-bit distances.
    is_large: bool,
    /// The lowest free register.
    next_register: u16,
    frame_size: u16,
    /// The index in the closure of each captured variable.
    captures: RapidHashMap<*const Variable, u16>,
    /// The variable that names this procedure, whose value is in its own frame.
    itself: Option<*const Variable>,
    labels: Vec<LabelState>,
    /// Where the last label was placed; the instruction before it cannot be dropped.
    last_label: usize,
    loops: Vec<LoopHead>,
}

/// Where a call of a loop jumps to.
struct LoopHead {
    label: Label,
    parameters: Vec<Rc<Variable>>,
    /// The register of the first parameter. The others follow it.
    first_register: u16,
}

/// What becomes of an expression's value, and of control.
#[derive(Clone, Copy)]
enum Destination {
    Return,
    /// The value goes to the register, or nowhere; control goes to the label, or straight on.
    Continue(Option<u16>, Option<Label>),
}

impl Destination {
    const EFFECT: Destination = Destination::Continue(None, None);

    fn register(register: u16) -> Destination {
        Destination::Continue(Some(register), None)
    }
}

/// Where a value can be had without running code.
#[derive(Clone, Copy, PartialEq)]
enum Operand {
    Register(u16),
    Constant(Word),
}

type Operands = SmallVec<[Operand; 4]>;
