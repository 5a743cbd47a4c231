//! The special forms that the expander knows itself: their table, and the dispatch on it.

use super::scope::Resolved;
use super::{Binding, Expander, Meaning, expect_name};
use crate::error::{Blame, Error, ErrorDetails, Result};
use crate::ir::{Expr, Node};
use crate::print::brief;
use crate::syntax::{Form, Syntax, ToData};

/// How many of its forms a `syntax-error` shows.
const MAX_SHOWN_FORMS: usize = 16;

macro_rules! core_forms {
    ($($(#[doc = $doc:literal])+ $variant:ident $name:literal $usage:literal,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub enum Core { $($(#[doc = $doc])+ $variant,)* }

        impl Core {
            pub const ALL: &[Core] = &[$(Core::$variant),*];

            pub fn named(name: &str) -> Option<Core> {
                match name { $($name => Some(Core::$variant),)* _ => None }
            }

            pub fn name(self) -> &'static str {
                match self { $(Core::$variant => $name,)* }
            }

            /// How a use of it looks.
            pub fn usage(self) -> &'static str {
                match self { $(Core::$variant => $usage,)* }
            }

            pub fn doc(self) -> &'static str {
                match self { $(Core::$variant => concat!($($doc, "\n"),+),)* }
            }
        }
    };
}

core_forms! {
    /// The datum itself, unevaluated.
    Quote "quote" "(quote datum)",
    /// The template as data, with its unquoted parts evaluated.
    Quasiquote "quasiquote" "(quasiquote template)",
    /// Inside `quasiquote`: inserts a value.
    Unquote "unquote" "(unquote expression)",
    /// Inside `quasiquote`: inserts the items of a list.
    UnquoteSplicing "unquote-splicing" "(unquote-splicing expression)",
    /// A procedure. A dotted or lone parameter takes the remaining arguments as a list.
    Lambda "lambda" "(lambda (parameter ...) body ...)",
    /// Like `lambda`, with a name for messages and backtraces. The name is not bound.
    NamedLambda "named-lambda" "(named-lambda (name parameter ...) body ...)",
    /// A procedure that runs the first clause that fits the number of arguments.
    CaseLambda "case-lambda" "(case-lambda ((parameter ...) body ...) ...)",
    /// Chooses by `test`. Every value but `#f` is true.
    If "if" "(if test consequent [alternative])",
    /// Assigns a variable.
    Set "set!" "(set! name expression)",
    /// Evaluates the forms in order. Its definitions belong to the enclosing body.
    Begin "begin" "(begin form ...)",
    /// Binds variables around a body. With a `name`, the body can call itself by it.
    Let "let" "(let [name] ((variable value) ...) body ...)",
    /// Like `let`, but each value sees the variables before it.
    LetStar "let*" "(let* ((variable value) ...) body ...)",
    /// Like `let`, but the values may refer to all the variables, inside procedures.
    Letrec "letrec" "(letrec ((variable value) ...) body ...)",
    /// Like `letrec`, but each value may use the variables before it at once.
    LetrecStar "letrec*" "(letrec* ((variable value) ...) body ...)",
    /// Like `let`, for expressions with multiple values.
    LetValues "let-values" "(let-values (((variable ...) values) ...) body ...)",
    /// Like `let*`, for expressions with multiple values.
    LetStarValues "let*-values" "(let*-values (((variable ...) values) ...) body ...)",
    /// Runs the commands and steps the variables until `test` is true.
    Do "do" "(do ((variable start [step]) ...) (test result ...) command ...)",
    /// Runs the first clause whose test is true. `(test => f)` calls `f` with the test's value.
    Cond "cond" "(cond (test expression ...) ... [(else expression ...)])",
    /// Runs the first clause that lists a datum `eqv?` to `key`.
    Case "case" "(case key ((datum ...) expression ...) ... [(else expression ...)])",
    /// The first false value, or else the last value.
    And "and" "(and test ...)",
    /// The first true value, or else `#f`.
    Or "or" "(or test ...)",
    /// Evaluates the expressions if `test` is true.
    When "when" "(when test expression ...)",
    /// Evaluates the expressions if `test` is false.
    Unless "unless" "(unless test expression ...)",
    /// Defines a variable; `(define (name parameter ...) body ...)` defines a procedure.
    Define "define" "(define name expression)",
    /// Defines one variable for each of an expression's values.
    DefineValues "define-values" "(define-values (name ...) expression)",
    /// Defines a record type with its constructor, predicate, accessors and modifiers.
    DefineRecordType "define-record-type" "(define-record-type name (constructor field ...) predicate (field accessor [modifier]) ...)",
    /// Defines a hygienic macro.
    DefineSyntax "define-syntax" "(define-syntax name (syntax-rules ...))",
    /// Binds macros around a body.
    LetSyntax "let-syntax" "(let-syntax ((name (syntax-rules ...)) ...) body ...)",
    /// Binds macros that may use one another around a body.
    LetrecSyntax "letrec-syntax" "(letrec-syntax ((name (syntax-rules ...)) ...) body ...)",
    /// A transformer that rewrites a use by the first pattern that matches it.
    SyntaxRules "syntax-rules" "(syntax-rules [ellipsis] (literal ...) (pattern template) ...)",
    /// Fails when it is expanded.
    SyntaxError "syntax-error" "(syntax-error \"message\" form ...)",
    /// Defines an unhygienic macro: the body gets the operands as data and returns a form.
    /// Parameters may nest, and may end in a dot, `&rest` or `&body`.
    Defmacro "defmacro" "(defmacro name (parameter ...) body ...)",
    /// `defmacro` in the shape of `define`.
    DefineMacro "define-macro" "(define-macro (name parameter ...) body ...)",
    /// The forms of the first clause whose feature requirement holds.
    CondExpand "cond-expand" "(cond-expand (requirement form ...) ... [(else form ...)])",
    /// The forms of the files, found relative to the including file.
    Include "include" "(include \"path\" ...)",
    /// Like `include`, folding the case of names.
    IncludeCi "include-ci" "(include-ci \"path\" ...)",
    /// Brings the exports of libraries into scope.
    Import "import" "(import import-set ...)",
    /// Defines a library.
    DefineLibrary "define-library" "(define-library (name ...) declaration ...)",
    /// Tells the checker that these variables are defined at run time.
    Extern "extern" "(extern name ...)",
    /// Tells the checker that these macros are defined at run time.
    ExternSyntax "extern-syntax" "(extern-syntax name ...)",
    /// Marks the last clause of `cond`, `case`, `guard` or `cond-expand`.
    Else "else" "else",
    /// Passes the tested value to a procedure, in `cond`, `case` or `guard`.
    Arrow "=>" "=>",
    /// Repeats what stands before it in a pattern or template.
    Ellipsis "..." "...",
    /// Matches anything in a pattern.
    Wildcard "_" "_",
}

impl Core {
    pub(crate) fn malformed(self, culprit: &Syntax) -> Error {
        culprit
            .error(format!("malformed `{}`", self.name()))
            .with_help(format!("write {}", self.usage()))
    }
}

impl Expander<'_> {
    /// The `begin` that `form` stands for, if it is a form that is replaced wherever it appears.
    pub(super) fn rewrite(&mut self, core: Core, form: &Syntax) -> Result<Option<Syntax>> {
        let Some([_, operands @ ..]) = form.as_list() else { return Ok(None) };
        let forms = match core {
            Core::DefineValues => self.define_values(form, operands)?,
            Core::DefineRecordType => self.define_record_type(form, operands)?,
            Core::CondExpand => self.cond_expand(operands)?.to_vec(),
            Core::Include | Core::IncludeCi => {
                let mut forms = Vec::new();
                for path in operands {
                    forms.append(&mut self.driver.include(path, core == Core::IncludeCi)?);
                }
                self.spend(super::WORK_PER_EXPANSION * 100, form)?;
                forms
            }
            Core::Extern | Core::ExternSyntax => {
                for name in operands {
                    self.declare(core, expect_name(name)?)?;
                }
                Vec::new()
            }
            _ => return Ok(None),
        };
        Ok(Some(self.standard_form("begin", &forms, form.position())))
    }

    /// Expands a special form that stands where an expression is needed. A use that fits no arm is
    /// reported with the usage from its row.
    pub(super) fn core_expression(
        &mut self,
        core: Core,
        form: &Syntax,
        operands: &[Syntax],
    ) -> Result<Expr> {
        let position = form.position();
        match (core, operands) {
            (Core::Quote, [datum]) => self.quotation(datum),
            (Core::Quasiquote, [template]) => self.quasiquotation(template),
            (Core::Lambda, [formals, body @ ..]) => {
                Ok(Expr::new(Node::Lambda(self.lambda(None, formals, body, form)?), position))
            }
            (Core::NamedLambda, [head, body @ ..]) => self.named_lambda(head, body, form),
            (Core::CaseLambda, clauses) => self.case_lambda(clauses, form),
            (Core::If, [test, consequent, alternative @ ..]) if alternative.len() <= 1 => {
                let node = Node::If(
                    self.expression(test)?,
                    self.expression(consequent)?,
                    self.sequence(alternative, position)?,
                );
                Ok(Expr::new(node, position))
            }
            (Core::Set, [target, value]) => self.assignment(target, value, form),
            (Core::Begin, forms) => self.sequence(forms, position),
            (Core::Let, [name, bindings, body @ ..]) if name.as_name().is_some() => {
                self.named_let(name, bindings, body, form)
            }
            (
                Core::Let | Core::LetStar | Core::LetValues | Core::LetStarValues,
                [bindings, body @ ..],
            ) => self.let_form(core, bindings, body, form),
            (Core::Letrec | Core::LetrecStar, [bindings, body @ ..]) => {
                self.letrec(core, bindings, body, form)
            }
            (Core::LetSyntax | Core::LetrecSyntax, [bindings, body @ ..]) => {
                self.let_syntax(core, bindings, body, form)
            }
            (Core::Do, [variables, exit, commands @ ..]) => {
                self.do_loop(variables, exit, commands, position)
            }
            (Core::Cond, [_, ..]) => self.cond(operands, position),
            (Core::Case, [key, clauses @ ..]) => self.case(key, clauses, position),
            (Core::And | Core::Or, tests) => self.and_or(core, tests, position),
            (Core::When | Core::Unless, [test, body @ ..]) if !body.is_empty() => {
                self.when_unless(core, test, body, position)
            }
            (Core::SyntaxError, [message, forms @ ..]) => {
                Err(self.syntax_error(message, forms, form))
            }
            (Core::Define | Core::DefineSyntax | Core::Defmacro | Core::DefineMacro, _) => {
                Err(form
                    .error("a definition cannot stand where an expression is needed")
                    .with_help(
                        "definitions belong at top level or in a body; `(let () ...)` makes a body",
                    ))
            }
            (Core::Import | Core::DefineLibrary, _) => {
                Err(form.error(format!("`{}` must stand at top level", core.name())))
            }
            (Core::Unquote | Core::UnquoteSplicing, _) => Err(form
                .error(format!("`{}` is out of place here", core.name()))
                .with_help("a comma belongs inside a quasiquote; only spaces separate operands")),
            (Core::SyntaxRules | Core::Else | Core::Arrow | Core::Ellipsis | Core::Wildcard, _) => {
                Err(form.error(format!("`{}` is out of place here", core.name())))
            }
            _ => Err(core.malformed(form)),
        }
    }

    fn assignment(&mut self, target: &Syntax, value: &Syntax, form: &Syntax) -> Result<Expr> {
        let name = expect_name(target)?;
        let node = match self.resolve_variable(name, target)? {
            Resolved::Local(variable, _) => {
                variable.is_assigned.set(true);
                variable.note_use();
                Node::SetLocal(variable, self.named_expression(name, value)?)
            }
            Resolved::Meaning(Meaning::Variable(global)) => {
                if let Err((name, environment)) = self.locate(name)
                    && matches!(environment.binding(name), Some(Binding::Imported(_)))
                {
                    return Err(target.error(format!(
                        "cannot assign `{name}`, which is imported from a library"
                    )));
                }
                global.is_assigned.set(true);
                let value = self.named_expression(name, value)?;
                return Ok(Expr::new(Node::SetGlobal(global, value), target.position()));
            }
            Resolved::Meaning(meaning) if meaning.is_unknown() => {
                self.skip(target);
                let parts = vec![self.expression(value)?, self.gap(form.position())];
                Node::Sequence(parts)
            }
            Resolved::Meaning(_) => {
                return Err(target.error(format!("cannot assign `{name}`, which is syntax")));
            }
        };
        Ok(Expr::new(node, form.position()))
    }

    fn syntax_error(&self, message: &Syntax, forms: &[Syntax], form: &Syntax) -> Error {
        let Form::String(message) = message.form() else {
            return Core::SyntaxError.malformed(form);
        };
        let mut message = message.to_string();
        for shown in &forms[..forms.len().min(MAX_SHOWN_FORMS)] {
            message.push(' ');
            message.push_str(&self.show(shown));
        }
        form.error(message)
    }

    /// A form as an error message shows it.
    pub(super) fn show(&self, form: &Syntax) -> String {
        let heap = &self.driver.cx().heap;
        form.to_datum(heap)
            .or_else(|_| form.to_operand(heap, &mut Default::default()))
            .map_or_else(|_| "...".into(), brief)
    }
}
