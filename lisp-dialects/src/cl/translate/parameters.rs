//! Functions and their parameter lists.
//!
//! The required parameters become those of the core's procedure. The others are taken from its
//! rest list by the code that also serves the nested patterns of macros.

use super::bindings::LetStep;
use super::{Translator, Wanted, is_keyword, temporary};
use lisp_runtime::error::{Blame, Result};
use lisp_runtime::ir::{Expr, Formals, Lambda, Node, Variable};
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::syntax::{Form, LiveName, Name, Syntax};
use lisp_runtime::value::Word;
use rapidhash::RapidHashSet;
use std::rc::Rc;

#[derive(Default)]
struct Parameters<'s> {
    required: Vec<&'s Syntax>,
    optional: Vec<Defaulted<'s>>,
    rest: Option<&'s Syntax>,
    keys: Option<Vec<(Name, Defaulted<'s>)>>,
    allows_other_keys: bool,
    auxiliary: Vec<Defaulted<'s>>,
}

struct Defaulted<'s> {
    target: &'s Syntax,
    /// One form, or none for `nil`.
    default: &'s [Syntax],
    flag: Option<&'s Syntax>,
}

/// In the order that they must come in.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Section {
    Required,
    Optional,
    Rest,
    Keys,
    OtherKeys,
    Auxiliary,
}

fn section_marked(item: &Syntax) -> Option<Section> {
    Some(match item.as_name()?.text() {
        "&OPTIONAL" => Section::Optional,
        "&REST" | "&BODY" => Section::Rest,
        "&KEY" => Section::Keys,
        "&ALLOW-OTHER-KEYS" => Section::OtherKeys,
        "&AUX" => Section::Auxiliary,
        _ => return None,
    })
}

fn defaulted(item: &Syntax) -> Result<Defaulted<'_>> {
    match item.as_list() {
        Some([_, _, _, _, ..]) => Err(item.error("expected (variable [default [flag]])")),
        Some([target, more @ ..]) => {
            Ok(Defaulted { target, default: more.get(..1).unwrap_or_default(), flag: more.get(1) })
        }
        _ => Ok(Defaulted { target: item, default: &[], flag: None }),
    }
}

fn keyed(item: &Syntax) -> Result<(Name, Defaulted<'_>)> {
    let key = defaulted(item)?;
    match (key.target.as_name(), key.target.as_list()) {
        (Some(name), _) => Ok((Name::new(&format!(":{name}")), key)),
        (_, Some([keyword, target]))
            if let Some(name) = keyword.as_name().filter(|it| is_keyword(it)) =>
        {
            Ok((name.clone(), Defaulted { target, ..key }))
        }
        _ => Err(key.target.error("expected a variable or (keyword variable)")),
    }
}

impl<'s> Parameters<'s> {
    fn parse(list: &'s Syntax, is_pattern: bool) -> Result<Self> {
        let (items, rest) = match list.form() {
            Form::List(items, tail) if is_pattern || tail.is_none() => (items, tail.as_ref()),
            _ => return Err(list.error("expected a list of parameters")),
        };
        let (mut parsed, mut section) = (Parameters { rest, ..Self::default() }, Section::Required);
        let mut names = RapidHashSet::default();
        for item in items {
            let lacks_rest = section == Section::Rest && parsed.rest.is_none();
            match (section_marked(item), section) {
                (Some(next), _) if next > section && !lacks_rest => section = next,
                (None, _)
                    if item
                        .as_name()
                        .is_some_and(|it| matches!(it.text(), "&WHOLE" | "&ENVIRONMENT")) =>
                {
                    return Err(item.error("this dialect has no `&whole` or `&environment`"));
                }
                (None, _) if item.as_name().is_some_and(|name| !names.insert(name)) => {
                    return Err(item.error("this parameter appears twice"));
                }
                (None, Section::Required) => parsed.required.push(item),
                (None, Section::Optional) => parsed.optional.push(defaulted(item)?),
                (None, Section::Rest) if lacks_rest => parsed.rest = Some(item),
                (None, Section::Keys) => parsed.keys.get_or_insert_default().push(keyed(item)?),
                (None, Section::Auxiliary) => parsed.auxiliary.push(defaulted(item)?),
                _ => return Err(item.error("this is out of place in a list of parameters")),
            }
            if section == Section::Keys {
                parsed.keys.get_or_insert_default();
            }
            parsed.allows_other_keys |= section == Section::OtherKeys;
        }
        match section {
            Section::Rest if parsed.rest.is_none() => Err(list.error("`&rest` needs a variable")),
            _ => Ok(parsed),
        }
    }

    fn takes_more(&self) -> bool {
        !self.optional.is_empty() || self.rest.is_some() || self.keys.is_some()
    }
}

/// The fewest and the most arguments that a parameter list takes.
pub(in crate::cl) fn arity(list: &Syntax) -> Option<(usize, usize)> {
    let parsed = Parameters::parse(list, false).ok()?;
    let (required, is_open) =
        (parsed.required.len(), parsed.rest.is_some() || parsed.keys.is_some());
    Some((required, if is_open { usize::MAX } else { required + parsed.optional.len() }))
}

/// A parameter list that is being bound.
struct Matching<'n> {
    who: &'n Name,
    is_pattern: bool,
    steps: Vec<LetStep>,
}

impl Translator<'_> {
    /// A named function from its parameters and body.
    pub(super) fn function(
        &mut self,
        name: &Name,
        definition: &[Syntax],
        is_macro: bool,
    ) -> Result<Expr> {
        let (parameters, body) = definition.split_first().ok_or_else(|| self.malformed("DEFUN"))?;
        let mark = self.scope.mark();
        let function = self.procedure(Some(name), parameters, body, is_macro);
        self.scope.restore(mark);
        function
    }

    pub(super) fn procedure(
        &mut self,
        name: Option<&Name>,
        list: &Syntax,
        body: &[Syntax],
        is_pattern: bool,
    ) -> Result<Expr> {
        self.expenses.pay_for(list)?;
        let parameters = Parameters::parse(list, is_pattern)?;
        let who = &name.cloned().unwrap_or_else(|| Name::new("LAMBDA"));
        let mut matching = Matching { who, is_pattern, steps: Vec::new() };
        let mut formals = Formals { variables: Vec::new(), has_rest: parameters.takes_more() };
        for target in &parameters.required {
            formals.variables.push(if is_pattern {
                let variable = temporary();
                self.match_part(target, self.local(&variable), &mut matching)?;
                variable
            } else {
                self.receive(target, &mut matching.steps)?
            });
        }
        let rest = temporary();
        formals.variables.extend(formals.has_rest.then(|| Rc::clone(&rest)));
        self.match_rest(&parameters, rest, &mut matching)?;
        let body = match name {
            Some(name) => self.block(name, body, Wanted::Values)?,
            None => self.body(body, Wanted::Values)?,
        };
        let body = self.within(matching.steps, body)?;
        Ok(self.node(Node::Lambda(Lambda::new(name.cloned(), formals, body))))
    }

    pub(super) fn destructuring_bind(
        &mut self,
        pattern: &Syntax,
        list: &Syntax,
        body: &[Syntax],
        wanted: Wanted,
    ) -> Result<Expr> {
        let who = &Name::new("DESTRUCTURING-BIND");
        let mut matching = Matching { who, is_pattern: true, steps: Vec::new() };
        let list = self.expression(list, Wanted::Value)?;
        self.match_list(pattern, list, &mut matching)?;
        let body = self.body(body, wanted)?;
        self.within(matching.steps, body)
    }

    fn match_part(&mut self, target: &Syntax, value: Expr, matching: &mut Matching) -> Result<()> {
        match target.form() {
            Form::List(..) if matching.is_pattern => {
                with_room(|| self.match_list(target, value, matching))?
            }
            _ => self.bind(target, value, &mut matching.steps),
        }
    }

    /// Fails at run time unless the predicate `test` holds of `list`.
    fn require(
        &self,
        test: &str,
        list: &Rc<Variable>,
        shown: &Rc<Variable>,
        problem: &str,
        matching: &mut Matching,
    ) -> Result<()> {
        let operands =
            [self.symbol(matching.who), self.symbol(&Name::new(problem)), self.local(shown)];
        let check = Node::If(
            self.core(test, [self.local(list)])?,
            self.nil(),
            self.core("%cl-mismatch", operands)?,
        );
        matching.steps.push(LetStep::Effect(self.node(check)));
        Ok(())
    }

    fn match_list(&mut self, pattern: &Syntax, list: Expr, matching: &mut Matching) -> Result<()> {
        self.expenses.pay_for(pattern)?;
        let parameters = Parameters::parse(pattern, true)?;
        let whole = self.bind_temporary(list, &mut matching.steps);
        let mut rest = Rc::clone(&whole);
        for target in &parameters.required {
            self.require("pair?", &rest, &whole, "too few items", matching)?;
            self.match_part(target, self.core("car", [self.local(&rest)])?, matching)?;
            rest = self.bind_temporary(self.core("cdr", [self.local(&rest)])?, &mut matching.steps);
        }
        if !parameters.takes_more() {
            self.require("null?", &rest, &whole, "too many items", matching)?;
        }
        self.match_rest(&parameters, rest, matching)
    }

    /// Binds all that follows the required parameters.
    fn match_rest(
        &mut self,
        parameters: &Parameters,
        mut rest: Rc<Variable>,
        matching: &mut Matching,
    ) -> Result<()> {
        for optional in &parameters.optional {
            self.match_defaulted(optional, &rest, matching)?;
            let tail = self.if_pair(&rest, "cdr", self.local(&rest))?;
            rest = self.bind_temporary(tail, &mut matching.steps);
        }
        if let Some(target) = parameters.rest {
            self.match_part(target, self.local(&rest), matching)?;
        } else if parameters.keys.is_none() && !parameters.optional.is_empty() {
            self.require("null?", &rest, &rest, "too many arguments", matching)?;
        }
        if let Some(keys) = &parameters.keys {
            let unless_empty = |this: &Self, call| -> Result<Expr> {
                let is_empty = this.core("null?", [this.local(&rest)])?;
                Ok(this.node(Node::If(is_empty, this.nil(), call)))
            };
            let keywords =
                self.heap.list_onto(keys.iter().map(|key| key.0.to_symbol(self.heap)), Word::NIL);
            let keywords =
                self.constant(if parameters.allows_other_keys { Word::TRUE } else { keywords });
            let check = self
                .core("%cl-check-keys", [self.symbol(matching.who), self.local(&rest), keywords])?;
            matching.steps.push(LetStep::Effect(unless_empty(self, check)?));
            for (keyword, key) in keys {
                let search =
                    self.core("%cl-find-key", [self.local(&rest), self.symbol(keyword)])?;
                let found = self.bind_temporary(unless_empty(self, search)?, &mut matching.steps);
                self.match_defaulted(key, &found, matching)?;
            }
        }
        parameters.auxiliary.iter().try_for_each(|auxiliary| {
            let value = self.body(auxiliary.default, Wanted::Value)?;
            self.bind(auxiliary.target, value, &mut matching.steps)
        })
    }

    /// Binds to the first item of `list`, or to the default if that is no pair.
    fn match_defaulted(
        &mut self,
        parameter: &Defaulted,
        list: &Rc<Variable>,
        matching: &mut Matching,
    ) -> Result<()> {
        let default = self.body(parameter.default, Wanted::Value)?;
        self.match_part(parameter.target, self.if_pair(list, "car", default)?, matching)?;
        parameter.flag.map_or(Ok(()), |flag| {
            let is_given = self.t_or_nil(self.core("pair?", [self.local(list)])?);
            self.bind(flag, is_given, &mut matching.steps)
        })
    }
}
