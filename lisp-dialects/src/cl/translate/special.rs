//! The list of the forms that the translator knows itself, and the simplest of them.

use super::scope::Namespace;
use super::{Translator, Wanted, expect_name, headed, loops};
use crate::cl::globals::{Declared, expect_changes};
use lisp_runtime::error::{Error, Result};
use lisp_runtime::ir::{Expr, Node};
use lisp_runtime::syntax::{Name, Syntax};
use std::rc::Rc;

/// Each with how it is written.
pub(in crate::cl) const SPECIAL_FORMS: &[(&str, &str)] = &[
    ("QUOTE", "(quote datum)"),
    ("BACKQUOTE", "(backquote template)"),
    ("COMMA", "(comma form), inside a backquote"),
    ("COMMA-AT", "(comma-at form), inside a backquote"),
    ("FUNCTION", "(function name)"),
    ("LAMBDA", "(lambda (parameter...) form...)"),
    ("IF", "(if test then [else])"),
    ("WHEN", "(when test form...)"),
    ("UNLESS", "(unless test form...)"),
    ("COND", "(cond (test form...)...)"),
    ("AND", "(and form...)"),
    ("OR", "(or form...)"),
    ("PROGN", "(progn form...)"),
    ("SETQ", "(setq variable value ...)"),
    ("LET", "(let (binding...) form...)"),
    ("LET*", "(let* (binding...) form...)"),
    ("FLET", "(flet ((name (parameter...) form...)...) form...)"),
    ("LABELS", "(labels ((name (parameter...) form...)...) form...)"),
    ("MACROLET", "(macrolet ((name (parameter...) form...)...) form...)"),
    ("DESTRUCTURING-BIND", "(destructuring-bind (parameter...) list form...)"),
    ("DEFUN", "(defun name (parameter...) form...)"),
    ("DEFMACRO", "(defmacro name (parameter...) form...)"),
    ("DEFVAR", "(defvar name [value [documentation]])"),
    ("DEFPARAMETER", "(defparameter name value [documentation])"),
    ("DEFCONSTANT", "(defconstant name value [documentation])"),
    ("BLOCK", "(block name form...)"),
    ("RETURN-FROM", "(return-from name [value])"),
    ("RETURN_FROM", "(return_from name [value])"),
    ("RETURN", "(return [value])"),
    ("TAGBODY", "(tagbody item...)"),
    ("GO", "(go tag)"),
    (
        "LOOP",
        "(loop form...), until a `return`; or (loop clause...), with `for`, `while`, `collect` and more",
    ),
    ("LOOP-FINISH", "(loop-finish), inside a `loop` with clauses"),
    ("MULTIPLE-VALUE-BIND", "(multiple-value-bind (variable...) form body...)"),
    ("MULTIPLE-VALUE-LIST", "(multiple-value-list form)"),
    ("DECLARE", "(declare declaration...)"),
    ("DECLAIM", "(declaim declaration...)"),
    ("EXTERN", "(extern name...)"),
    ("EXTERN-SYNTAX", "(extern-syntax name...)"),
    ("%TEST", "(%test form): `t` or `nil`, for a form that gives a boolean of the core"),
    ("%BOOLEAN", "(%boolean form): the other way round"),
    ("%KEEPING-VALUES", "(%keeping-values form): runs it without disturbing values on their way"),
    ("%DESIGNATED", "(%designated form): the function that its value stands for"),
    ("%CALL", "(%call function argument...): `funcall`, for a true function"),
    ("%VALUES", "(%values list): its items as multiple values"),
    ("%GUARDED", "(%guarded form): a form whose errors are handled"),
];

pub(in crate::cl) fn is_special_form(name: &str) -> bool {
    SPECIAL_FORMS.iter().any(|special| special.0 == name)
}

impl Translator<'_> {
    pub(super) fn special_form(
        &mut self,
        name: &str,
        operands: &[Syntax],
        wanted: Wanted,
    ) -> Result<Expr> {
        match (name, operands) {
            ("QUOTE", [datum]) => self.quotation(datum),
            ("BACKQUOTE", [template]) => self.backquotation(template),
            ("COMMA" | "COMMA-AT", _) => Err(self.error("a comma must stand inside a backquote")),
            ("FUNCTION", [lambda]) if matches!(headed(lambda), Some(("LAMBDA", _))) => {
                self.lambda_form(lambda)
            }
            ("FUNCTION", [name]) => self.named_function(name),
            ("LAMBDA", [parameters, body @ ..]) => self.procedure(None, parameters, body, false),
            ("IF", [test, yes, no @ ..]) if no.len() < 2 => {
                self.conditional(test, std::slice::from_ref(yes), no, wanted)
            }
            ("WHEN", [test, body @ ..]) => self.conditional(test, body, &[], wanted),
            ("UNLESS", [test, body @ ..]) => self.conditional(test, &[], body, wanted),
            ("COND", clauses) => self.cond(clauses, wanted),
            ("AND", forms) => self.and(forms, wanted),
            ("OR", forms) => self.or(forms, wanted),
            ("PROGN", forms) => self.body(forms, wanted),
            ("SETQ", pairs) if pairs.len() % 2 == 0 => self.assignments(pairs),
            ("LET" | "LET*", [bindings, body @ ..]) => {
                self.let_form(bindings, body, name == "LET*", wanted)
            }
            ("FLET", [functions, body @ ..]) => self.flet(functions, body, wanted),
            ("LABELS", [functions, body @ ..]) => self.labels(functions, body, wanted),
            ("MACROLET", [macros, body @ ..]) => self.macrolet(macros, body, wanted),
            ("DESTRUCTURING-BIND", [pattern, list, body @ ..]) => {
                self.destructuring_bind(pattern, list, body, wanted)
            }
            ("DEFUN" | "DEFMACRO", [target, _, ..]) => {
                self.definition(target, &operands[1..], name == "DEFMACRO")
            }
            ("DEFVAR", [target]) => self.variable_definition(name, target, None),
            ("DEFVAR" | "DEFPARAMETER" | "DEFCONSTANT", [target, value] | [target, value, _]) => {
                self.variable_definition(name, target, Some(value))
            }
            ("BLOCK", [label, body @ ..]) => self.block_form(label, body, wanted),
            ("RETURN-FROM" | "RETURN_FROM", [label, value @ ..]) if value.len() < 2 => {
                self.return_from(Some(label), value)
            }
            ("RETURN", [] | [_]) => self.return_from(None, operands),
            ("TAGBODY", items) => self.tagbody(items),
            ("GO", [tag]) => self.go(tag),
            ("LOOP", clauses) => {
                let expansion = loops::expand(self.heap, &self.expenses, clauses, &self.position)?;
                self.expression(&expansion, wanted)
            }
            ("LOOP-FINISH", []) => match self.scope.find(Namespace::Tag, &Name::new(loops::END)) {
                Some(end) => Ok(self.jump(&end.variable)),
                None => Err(self.error("`loop-finish` must stand inside a `loop` with clauses")),
            },
            ("MULTIPLE-VALUE-BIND", [variables, form, body @ ..]) => {
                self.multiple_value_bind(variables, form, body, wanted)
            }
            ("MULTIPLE-VALUE-LIST", [form]) => self.multiple_value_list(form),
            ("DECLARE" | "DECLAIM" | "EXTERN" | "EXTERN-SYNTAX", _) => Ok(self.nil()),
            ("%TEST", [test]) => self.expression(test, Wanted::Value).map(|it| self.t_or_nil(it)),
            ("%BOOLEAN", [form]) => {
                self.expression(form, Wanted::Test).and_then(|it| self.truth(it))
            }
            ("%KEEPING-VALUES", [form]) => self.keeping_values(form),
            ("%DESIGNATED", [function]) => self.designated(function),
            ("%CALL", [function, operands @ ..]) => {
                let function = self.expression(function, Wanted::Value)?;
                self.call_value(function, operands, wanted)
            }
            ("%VALUES", [list]) => {
                let list = self.expression(list, Wanted::Value)?;
                self.give_list(list)
            }
            ("%GUARDED", [form]) => {
                self.findings.iter_mut().for_each(|findings| findings.guards += 1);
                let guarded = self.expression(form, wanted);
                self.findings.iter_mut().for_each(|findings| findings.guards -= 1);
                guarded
            }
            _ => Err(self.malformed(name)),
        }
    }

    pub(super) fn malformed(&self, name: &str) -> Error {
        let usage = SPECIAL_FORMS.iter().find(|special| special.0 == name).map_or("", |it| it.1);
        self.error(format!("malformed `{}`: expected {usage}", name.to_lowercase()))
    }

    fn assignments(&mut self, pairs: &[Syntax]) -> Result<Expr> {
        let (mut steps, mut last) = (Vec::new(), None);
        for [target, value] in pairs.as_chunks::<2>().0 {
            let (name, value) = (self.changeable(target)?, self.expression(value, Wanted::Value)?);
            let assignment = match self.scope.find(Namespace::Variable, name) {
                Some(local) => {
                    local.variable.is_assigned.set(true);
                    Node::SetLocal(Rc::clone(&local.variable), value)
                }
                None => {
                    self.findings.iter_mut().for_each(|findings| findings.note_defined(name));
                    let global = self.globals.variable(self.heap, name);
                    // Outside any function or loop, it may well be the only assignment.
                    if self.scope.mark() > 0 {
                        expect_changes(self.lisp, &global);
                    }
                    Node::Define(global, value)
                }
            };
            steps.push(self.node(assignment));
            last = Some(name);
        }
        steps.push(last.map_or(Ok(self.nil()), |name| self.variable(name))?);
        Ok(self.sequence(steps))
    }

    /// `definition` is the parameters and the body.
    fn definition(
        &mut self,
        target: &Syntax,
        definition: &[Syntax],
        is_macro: bool,
    ) -> Result<Expr> {
        let name = expect_name(target)?;
        if is_macro {
            let transformer = self.function(name, definition, true)?;
            return self.core("cl-set-macro!", [self.symbol(name), transformer]);
        }
        let global = self.globals.define_function(self.lisp, name)?;
        let function = self.global_function(name, definition)?;
        let function = self.sequence(function);
        Ok(self.sequence([self.node(Node::Define(global, function)), self.symbol(name)]))
    }

    fn variable_definition(
        &mut self,
        definer: &str,
        target: &Syntax,
        value: Option<&Syntax>,
    ) -> Result<Expr> {
        let is_constant = definer == "DEFCONSTANT";
        let name = if is_constant { expect_name(target)? } else { self.changeable(target)? };
        self.globals
            .declare(name, if is_constant { Declared::Constant } else { Declared::Dynamic });
        self.findings.iter_mut().for_each(|findings| findings.note_defined(name));
        let Some(value) = value else { return Ok(self.symbol(name)) };
        let value = self.expression(value, Wanted::Value)?;
        let mut step = self.node(Node::Define(self.globals.variable(self.heap, name), value));
        if definer == "DEFVAR" {
            step =
                self.node(Node::If(self.core("cl-bound?", [self.symbol(name)])?, self.nil(), step));
        }
        Ok(self.sequence([step, self.symbol(name)]))
    }

    fn lambda_form(&mut self, lambda: &Syntax) -> Result<Expr> {
        self.special_form("LAMBDA", headed(lambda).map_or(&[], |it| it.1), Wanted::Value)
    }
}
