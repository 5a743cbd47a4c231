//! What `cl` keeps for each interpreter: its two global namespaces, and its dynamic bindings.

use super::library::{self, LoadedLibrary};
use lisp_runtime::error::{Diagnosis, Error, ErrorDetails, ErrorKind, Result, unbound_variable};
use lisp_runtime::heap::{Graph, Heap, Holder, Root, Vertex};
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::ir::Global;
use lisp_runtime::syntax::{LiveName, Name, Syntax};
use lisp_runtime::value::{Object, Word, slot};
use rapidhash::{RapidHashMap, RapidHashSet};
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Declared {
    Dynamic,
    Constant,
}

/// The globals in which `values` leaves its arguments.
pub(super) struct ValueRegisters {
    pub first: Rc<Global>,
    pub second: Rc<Global>,
    /// The list of the others; `#t` for no values at all, and `#f` if the registers are clear.
    pub more: Rc<Global>,
}

impl ValueRegisters {
    pub fn parts(&self) -> [&Rc<Global>; 3] {
        [&self.first, &self.second, &self.more]
    }
}

type FunctionCell = (Rc<Global>, Option<Root>);

#[derive(Default)]
pub(super) struct ClGlobals {
    variables: RefCell<RapidHashMap<Name, Rc<Global>>>,
    declared: RefCell<RapidHashMap<Name, Declared>>,
    /// Each with the procedure that it holds for as long as it is undefined.
    pub functions: RefCell<RapidHashMap<Name, FunctionCell>>,
    macros: RefCell<RapidHashMap<Name, Root>>,
    /// The property lists of uninterned symbols, which a table in the heap would keep alive.
    properties: RefCell<RapidHashMap<Name, Root>>,
    /// The names that the program defines as functions, so that no call of one is inlined.
    own_functions: RefCell<RapidHashSet<Name>>,
    /// The functions that are known to return exactly one value.
    single_valued: RefCell<RapidHashSet<Name>>,
    value_registers: OnceCell<ValueRegisters>,
    /// Changes whenever a form might be translated differently than before.
    pub epoch: Cell<u64>,
    /// The cells of the dynamic variables that are bound, and their values outside.
    bindings: RefCell<Vec<(Root, Root)>>,
    pub library: LoadedLibrary,
    is_known_to_heap: Cell<bool>,
}

pub(super) fn undefined_function(name: &str) -> Error {
    Error::new(ErrorKind::Unbound, format!("undefined function `{name}`"))
        .diagnosed(Diagnosis::UndefinedFunction)
}

/// A global that stays alive, and holds `value`.
pub(super) fn new_global(heap: &Heap, name: &Name, value: Word) -> Rc<Global> {
    let global = Global::new(name.clone());
    global.note_definition(heap);
    global.cell(heap).set(heap, slot::VALUE, value);
    global
}

/// Keeps native code from taking the value of `global` for a constant.
pub(super) fn expect_changes(lisp: &Interpreter, global: &Global) {
    let (heap, value) = (&lisp.cx.heap, global.value());
    let cell = global.cell(heap);
    if !cell.get(slot::GLOBAL_IS_ASSIGNED).is_true() {
        // A change discards the code that does so already.
        lisp.assign(cell, Word::boolean(value != Word::TRUE));
        cell.set(heap, slot::VALUE, value);
        cell.set(heap, slot::GLOBAL_IS_ASSIGNED, Word::TRUE);
    }
}

impl ClGlobals {
    pub fn of(lisp: &Interpreter) -> Rc<ClGlobals> {
        let globals: Rc<ClGlobals> = lisp.cx.state();
        if !globals.is_known_to_heap.replace(true) {
            lisp.cx.heap.add_holder(Rc::<ClGlobals>::downgrade(&globals));
        }
        globals
    }

    fn change(&self) {
        self.epoch.set(self.epoch.get() + 1);
    }

    pub fn variable(&self, heap: &Heap, name: &Name) -> Rc<Global> {
        let create = || {
            let value = match name.text() {
                "PI" => Some(heap.float(std::f64::consts::PI)),
                "MOST-POSITIVE-FIXNUM" => Word::fixnum(Word::FIXNUM_MAX),
                "MOST-NEGATIVE-FIXNUM" => Word::fixnum(Word::FIXNUM_MIN),
                "*STANDARD-OUTPUT*" => Some(Word::TRUE),
                _ => None,
            };
            let global = new_global(heap, name, value.unwrap_or(Word::UNBOUND));
            global.is_assigned.set(true);
            global
        };
        Rc::clone(self.variables.borrow_mut().entry(name.clone()).or_insert_with(create))
    }

    pub fn declared(&self, name: &Name) -> Option<Declared> {
        self.declared.borrow().get(name).copied()
    }

    pub fn declare(&self, name: &Name, how: Declared) {
        if self.declared.borrow_mut().insert(name.clone(), how) != Some(how) {
            self.change();
        }
    }

    /// The value of a global variable.
    pub fn value(&self, heap: &Heap, name: &Name) -> Result<Word> {
        match self.variable(heap, name).value() {
            Word::UNBOUND => Err(unbound_variable(name.text(), false)),
            value => Ok(value),
        }
    }

    /// Drops what was known of the function or macro `name`, which the program now defines.
    pub fn forget_function(&self, name: &Name) {
        self.own(name);
        self.single_valued.borrow_mut().remove(name);
        if self.macros.borrow_mut().remove(name).is_some() {
            self.change();
        }
    }

    pub fn own(&self, name: &Name) {
        if self.own_functions.borrow_mut().insert(name.clone()) {
            self.change();
        }
    }

    pub fn is_own_function(&self, name: &Name) -> bool {
        self.own_functions.borrow().contains(name)
    }

    pub fn macro_named(&self, name: &Name) -> Option<Root> {
        self.macros.borrow().get(name).cloned()
    }

    pub fn define_macro(&self, name: &Name, transformer: Root) {
        self.macros.borrow_mut().insert(name.clone(), transformer);
        self.change();
    }

    pub fn properties(&self, name: &Name) -> Word {
        self.properties.borrow().get(name).map_or(Word::NIL, Root::get)
    }

    pub fn set_properties(&self, name: Name, properties: Root) {
        self.properties.borrow_mut().insert(name, properties);
    }

    /// Looks ahead in a source, so that a call before a redefinition of a built-in function is not
    /// inlined.
    pub fn foresee(&self, forms: &[Syntax]) {
        for form in forms {
            if let Some([keyword, name, ..]) = form.as_list()
                && keyword.as_name().is_some_and(|keyword| keyword.text() == "DEFUN")
                && let Some(name) = name.as_name()
                && library::find_public(name).is_some_and(|entry| !entry.is_macro())
            {
                self.own(name);
            }
        }
    }

    pub fn is_single_valued(&self, name: &Name) -> bool {
        self.single_valued.borrow().contains(name)
    }

    pub fn note_single_valued(&self, name: &Name) {
        self.single_valued.borrow_mut().insert(name.clone());
    }

    pub fn value_registers(&self, lisp: &Interpreter) -> &ValueRegisters {
        self.value_registers.get_or_init(|| {
            let [first, second, more] =
                ["first value", "second value", "more values"].map(|name| {
                    let global = new_global(&lisp.cx.heap, &Name::new(name), Word::FALSE);
                    expect_changes(lisp, &global);
                    global
                });
            ValueRegisters { first, second, more }
        })
    }

    /// Lets go of the latest multiple values.
    pub fn drop_values(&self, heap: &Heap) {
        for global in self.value_registers.get().into_iter().flat_map(ValueRegisters::parts) {
            global.cell(heap).set(heap, slot::VALUE, Word::FALSE);
        }
    }

    pub fn bind(&self, heap: &Heap, cell: Object, value: Word) {
        self.bindings.borrow_mut().push((heap.root(cell.word()), heap.root(cell.get(slot::VALUE))));
        cell.set(heap, slot::VALUE, value);
    }

    /// Says whether there was a binding to undo.
    pub fn unbind(&self, heap: &Heap) -> bool {
        let latest = self.bindings.borrow_mut().pop();
        let undo = |(cell, outside): (Root, Root)| {
            cell.get().as_object().map(|cell| cell.set(heap, slot::VALUE, outside.get()))
        };
        latest.and_then(undo).is_some()
    }

    /// The names that the program has defined.
    pub fn names(&self) -> Vec<Name> {
        let variables = self.variables.borrow();
        let bound = variables.iter().filter(|(_, global)| global.value() != Word::UNBOUND);
        let (functions, macros) = (self.own_functions.borrow(), self.macros.borrow());
        bound.map(|(name, _)| name).chain(&*functions).chain(macros.keys()).cloned().collect()
    }
}

/// What is known of an uninterned symbol goes when the symbol does.
impl Holder for ClGlobals {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        for (name, global) in self.variables.borrow().iter().filter(|it| !it.0.is_plain()) {
            let entry = name.describe_key(graph, owner);
            graph.hold(entry, global);
        }
        for (name, function) in self.functions.borrow().iter().filter(|it| !it.0.is_plain()) {
            let entry = name.describe_key(graph, owner);
            graph.hold(entry, &function.0);
            function.1.iter().for_each(|placeholder| graph.hold_root(entry, placeholder));
        }
        let (macros, properties) = (self.macros.borrow(), self.properties.borrow());
        for (name, value) in macros.iter().chain(&*properties).filter(|it| !it.0.is_plain()) {
            let entry = name.describe_key(graph, owner);
            graph.hold_root(entry, value);
        }
        let (own, single_valued) = (self.own_functions.borrow(), self.single_valued.borrow());
        for name in self.declared.borrow().keys().chain(&*own).chain(&*single_valued) {
            name.describe_key(graph, owner);
        }
    }

    fn prune(&self, graph: &Graph) {
        self.variables.borrow_mut().retain(|name, _| !name.is_dead(graph));
        self.functions.borrow_mut().retain(|name, _| !name.is_dead(graph));
        self.macros.borrow_mut().retain(|name, _| !name.is_dead(graph));
        self.properties.borrow_mut().retain(|name, _| !name.is_dead(graph));
        self.declared.borrow_mut().retain(|name, _| !name.is_dead(graph));
        self.own_functions.borrow_mut().retain(|name| !name.is_dead(graph));
        self.single_valued.borrow_mut().retain(|name| !name.is_dead(graph));
    }
}
