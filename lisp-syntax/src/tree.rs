//! Source code as a tree with a position on every node: what the readers make and the expander
//! takes.

use crate::embedded::Embedded;
use crate::name::Name;
use crate::number::Number;
use crate::position::Position;
use rapidhash::RapidHashSet;
use std::cell::Cell;
use std::rc::Rc;

/// A datum and where it was written. Cheap to clone.
#[derive(Clone)]
pub struct Syntax(Rc<SyntaxNode>);

/// What the clones of a [`Syntax`] share.
pub struct SyntaxNode {
    pub form: Form,
    position: Position,
    /// The object that this was made from, where quoting it must give that very object.
    pub original: Option<Box<dyn Embedded>>,
}

/// A node with its reference counts.
const NODE_BYTES: usize = size_of::<SyntaxNode>() + 2 * size_of::<usize>();
/// The most syntax and code that one form may become, whatever the memory limit.
pub const MAX_BYTES: usize = 512 << 20;

thread_local! {
    static LIVE_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// The memory that syntax takes on this thread, which bounds a runaway expansion.
pub fn live_bytes() -> usize {
    LIVE_BYTES.get()
}

pub enum Form {
    Symbol(Name),
    /// Items, and what follows the dot. Build it with [`Syntax::dotted`], which keeps the tail
    /// from being a list and the items from being empty when there is a tail.
    List(Vec<Syntax>, Option<Syntax>),
    Vector(Vec<Syntax>),
    Boolean(bool),
    Char(char),
    Number(Number),
    String(Rc<str>),
    Bytevector(Rc<[u8]>),
    /// `#n=datum`
    Labelled(u64, Syntax),
    /// `#n#`
    Reference(u64),
    /// `{expr}`: the Rust value with this index.
    Hole(usize),
    /// `{..iter}`: the items of the list that the hole with this index holds.
    Splice(usize),
    /// A value that `eval` or a macro transformer put into code.
    Object(Box<dyn Embedded>),
}

impl Syntax {
    pub fn new(form: Form, position: Position) -> Syntax {
        Syntax::with_original(form, position, None)
    }

    #[inline]
    pub fn with_original(
        form: Form,
        position: Position,
        original: Option<Box<dyn Embedded>>,
    ) -> Syntax {
        let node = SyntaxNode { form, position, original };
        LIVE_BYTES.set(LIVE_BYTES.get() + NODE_BYTES + node.item_bytes());
        Syntax(Rc::new(node))
    }

    #[inline]
    pub fn node(&self) -> &Rc<SyntaxNode> {
        &self.0
    }

    pub fn symbol(name: &str, position: Position) -> Syntax {
        Syntax::new(Form::Symbol(Name::new(name)), position)
    }

    pub fn list(items: Vec<Syntax>, position: Position) -> Syntax {
        Syntax::new(Form::List(items, None), position)
    }

    /// `(items… . tail)`, in normal form.
    pub fn dotted(mut items: Vec<Syntax>, tail: Syntax, position: Position) -> Syntax {
        match tail.form() {
            _ if items.is_empty() => tail,
            Form::List(more, end) => {
                items.extend_from_slice(more);
                Syntax::new(Form::List(items, end.clone()), position)
            }
            _ => Syntax::new(Form::List(items, Some(tail)), position),
        }
    }

    pub fn form(&self) -> &Form {
        &self.0.form
    }

    pub fn position(&self) -> &Position {
        &self.0.position
    }

    pub fn as_name(&self) -> Option<&Name> {
        match self.form() {
            Form::Symbol(name) => Some(name),
            _ => None,
        }
    }

    /// The items of a proper list.
    pub fn as_list(&self) -> Option<&[Syntax]> {
        match self.form() {
            Form::List(items, None) => Some(items),
            _ => None,
        }
    }

    /// The nodes directly inside this one.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Syntax> {
        let (items, last): (&[Syntax], _) = match self.form() {
            Form::List(items, tail) => (items, tail.as_ref()),
            Form::Vector(items) => (items, None),
            Form::Labelled(_, datum) => (&[], Some(datum)),
            _ => (&[], None),
        };
        items.iter().chain(last)
    }

    /// `forms` and all that is inside them, in the order of the source. A list or a long atom that
    /// stands in several places comes only once.
    pub fn parts_of(forms: &[Syntax]) -> impl Iterator<Item = &Syntax> {
        let (mut forms, mut seen, mut pending) =
            (forms.iter(), RapidHashSet::default(), Vec::new());
        std::iter::from_fn(move || {
            loop {
                let part: &Syntax = pending.pop().or_else(|| forms.next())?;
                if part.identity_if_shared().is_none_or(|identity| seen.insert(identity)) {
                    pending.extend(part.children().rev());
                    return Some(part);
                }
            }
        })
    }

    /// [`Syntax::parts_of`] this one form.
    pub fn parts(&self) -> impl Iterator<Item = &Syntax> {
        Syntax::parts_of(std::slice::from_ref(self))
    }

    /// The memory that it takes, counting what is shared once.
    pub fn bytes(&self) -> usize {
        self.parts().map(Syntax::own_bytes).sum()
    }

    /// The memory that it takes without its children.
    pub fn own_bytes(&self) -> usize {
        NODE_BYTES + self.0.item_bytes()
    }

    /// Macros and `eval` can share a node so often that a walk of the tree would never end.
    pub fn identity_if_shared(&self) -> Option<*const ()> {
        let is_small = || self.0.item_bytes() <= 128 && self.children().next().is_none();
        (Rc::strong_count(&self.0) > 1 && !is_small()).then_some(Rc::as_ptr(&self.0).cast())
    }
}

impl SyntaxNode {
    fn item_bytes(&self) -> usize {
        match &self.form {
            Form::List(items, _) | Form::Vector(items) => size_of_val(items.as_slice()),
            Form::Symbol(name) => name.bytes(),
            Form::String(text) => text.len(),
            Form::Bytevector(bytes) => bytes.len(),
            Form::Number(number) => number.bytes(),
            _ => 0,
        }
    }

    fn give_up_children(&mut self, orphans: &mut Vec<Syntax>) {
        let (items, tail) = match &mut self.form {
            Form::List(items, tail) => (items, tail.take()),
            Form::Vector(items) => (items, None),
            Form::Labelled(_, datum) => {
                orphans.push(datum.clone());
                self.form = Form::Boolean(false);
                return;
            }
            _ => return,
        };
        if !items.is_empty() {
            release(size_of_val(items.as_slice()));
            orphans.append(items);
        }
        if let Some(tail) = tail {
            orphans.push(tail);
        }
    }
}

fn release(bytes: usize) {
    LIVE_BYTES.set(LIVE_BYTES.get() - bytes);
}

// The derived drop would recurse as deep as the source nests.
impl Drop for SyntaxNode {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.give_up_children(&mut orphans);
        release(NODE_BYTES + self.item_bytes());
        while let Some(mut orphan) = orphans.pop() {
            if let Some(node) = Rc::get_mut(&mut orphan.0) {
                node.give_up_children(&mut orphans);
            }
        }
    }
}
