//! The pipeline put together: reads, expands, compiles and runs top-level forms, and keeps the
//! environments, libraries and compiled call sites of one interpreter.

mod conversion;
pub mod language;
mod libraries;
mod modules;
mod pausable;
mod pending;
mod services;
mod sites;
mod standard;

pub use conversion::Conversion;
pub use libraries::{Exports, Libraries, Loader, is_strict_program, library_name};
pub use modules::MODULE_PREFIX;
pub use pausable::PausableForms;

use crate::context::{Context, Limits};
use crate::error::{Error, ErrorKind, Result, unbound_variable};
use crate::expand::{Binding, Environment, Fallback, Macro, Meaning};
use crate::heap::{Collection, Graph, Holder, Root, Vertex};
use crate::syntax::{Name, Syntax};
use crate::value::Word;
use crate::vm::{Linker, Vm};
use language::{Language, Languages, Scheme};
use pending::PendingForms;
use std::any::Any;
use std::cell::RefCell;
use std::ops::Deref;
use std::path::PathBuf;
use std::rc::{Rc, Weak};

#[derive(Default)]
pub struct Options {
    /// Scheme, if none is given.
    pub language: Option<&'static dyn Language>,
    pub limits: Limits,
    pub memory_limit: Option<usize>,
    pub conversion_depth: Option<usize>,
    pub is_sandboxed: bool,
    pub library_paths: Vec<PathBuf>,
    /// Collect after every allocation, and verify the heap.
    pub stress: bool,
    pub is_profiled: bool,
    #[cfg(feature = "jit")]
    pub jit: crate::vm::native::JitOptions,
}

/// Words that its methods return are valid until Lisp next runs.
pub struct Interpreter {
    interaction: Rc<Environment>,
    library: Rc<Environment>,
    libraries: libraries::Libraries,
    sites: sites::SiteCache,
    /// While a call site is being compiled: the `defmacro` transformers that it has used.
    used_transformers: RefCell<Option<Vec<Root>>>,
    pub conversion: Conversion,
    pub languages: Languages,
    itself: Weak<Interpreter>,
    vm: Vm,
}

impl Deref for Interpreter {
    type Target = Vm;

    #[inline(always)]
    fn deref(&self) -> &Vm {
        &self.vm
    }
}

impl Holder for Interpreter {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        graph.hold(owner, &self.interaction);
        self.libraries.describe(graph, owner);
    }

    fn prune(&self, graph: &Graph) {
        self.libraries.prune(graph);
    }
}

impl Interpreter {
    pub fn new(options: Options) -> Rc<Interpreter> {
        Rc::new_cyclic(|itself: &Weak<Interpreter>| {
            let cx = Context::new(options.limits, options.is_sandboxed);
            cx.heap.root_table().owner.get_or_init(|| itself.clone() as Weak<dyn Any>);
            cx.heap.add_holder(itself.clone() as Weak<dyn Holder>);
            cx.heap.set_limit(options.memory_limit.unwrap_or(usize::MAX));
            if options.stress {
                cx.heap.enable_stress();
            }
            let mut vm = Vm::new(cx, itself.clone() as Weak<dyn Linker>);
            if options.is_profiled {
                vm.enable_profiler();
            }
            #[cfg(feature = "jit")]
            vm.configure_jit(options.jit);
            Interpreter {
                interaction: Environment::new(Fallback::Public),
                library: Environment::new(Fallback::Library),
                libraries: libraries::Libraries::new(options.library_paths),
                sites: sites::SiteCache::default(),
                used_transformers: RefCell::new(None),
                conversion: Conversion {
                    max_depth: options.conversion_depth.unwrap_or(usize::MAX),
                    ..Conversion::default()
                },
                languages: Languages::new(options.language.unwrap_or(&Scheme)),
                itself: itself.clone(),
                vm,
            }
        })
    }

    /// The one whose code is running on this thread.
    #[inline]
    pub fn running() -> Option<Rc<Interpreter>> {
        crate::vm::running_owner()?.downcast().ok()
    }

    pub fn interaction_environment(&self) -> &Rc<Environment> {
        &self.interaction
    }

    #[inline]
    pub fn call(&self, procedure: Word, arguments: &[Word]) -> Result<Word> {
        self.evaluation(|| self.invoke(procedure, arguments.iter().copied()))
    }

    /// Evaluates `forms` in the interaction environment.
    pub fn run_forms(&self, forms: Vec<Syntax>) -> Result<Word> {
        self.evaluation(|| self.run_all(PendingForms::new(self, &self.interaction, forms)?))
    }

    /// Runs a whole file. With a leading `import` it sees only what it imports.
    pub fn run_program(&self, forms: Vec<Syntax>) -> Result<Word> {
        if !is_strict_program(&forms) {
            return self.run_forms(forms);
        }
        self.evaluation(|| {
            self.run_all(PendingForms::new(self, &self.libraries.program_environment(), forms)?)
        })
    }

    pub fn define(&self, name: &str, value: Word) -> Result<()> {
        let value = self.root(value);
        let global = self.evaluation(|| self.interaction.define(&Name::new(name), self))?;
        self.assign(global.cell(&self.cx.heap), value.get());
        Ok(())
    }

    /// Binds `name` as `defmacro` would.
    pub fn define_macro(&self, name: &str, transformer: Root) {
        let meaning = Meaning::Macro(Rc::new(Macro::Procedure(transformer)));
        self.interaction.bind(Name::new(name), Binding::Own(meaning));
    }

    pub fn lookup(&self, name: &str) -> Result<Word> {
        self.evaluation(|| match self.interaction.meaning(&Name::new(name), self)? {
            Meaning::Variable(global) => match (global.value(), global.as_standard()) {
                (Word::UNBOUND, Some(standard)) => self.standard_value(standard),
                (Word::UNBOUND, None) => Err(unbound_variable(name, false)),
                (value, _) => Ok(value),
            },
            _ => Err(Error::new(ErrorKind::Syntax, format!("`{name}` is syntax, not a value"))),
        })
    }

    pub fn collect(&self) {
        self.vm.collect(Collection::Full);
    }
}
