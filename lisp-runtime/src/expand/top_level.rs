//! Top-level forms. Each is expanded only after the one before it has run, since that may have
//! defined a macro, or a procedure that a macro needs.

use super::{Core, Expander, Head, Meaning, expect_name, head};
use crate::error::Result;
use crate::ir::{Expr, Formals, Lambda, Node};
use crate::syntax::{Name, Origin, Syntax};

/// What a top-level form asks for.
pub enum TopLevel {
    /// More top-level forms, to be taken in order.
    Forms(Vec<Syntax>),
    /// Code to run: a procedure of the snippet's holes.
    Run(Lambda),
    DefineSyntax(Name, Meaning),
    Import(Syntax),
    DefineLibrary(Syntax),
}

impl Expander<'_> {
    pub fn top_level(&mut self, form: &Syntax) -> Result<TopLevel> {
        // The search of the forms around a plain `begin` has been through it too.
        let is_predeclared = self.is_in_predeclared_list
            && self.head_meaning(form)? == Some(Meaning::Core(Core::Begin));
        let (form, core) = self.expand_head(form)?;
        let code = match head(&form, core)? {
            Head::Core(Core::Begin, forms) => {
                self.spend(1 + forms.len(), &form)?;
                if !is_predeclared {
                    self.predeclare_definitions(forms)?;
                }
                return Ok(TopLevel::Forms(forms.to_vec()));
            }
            Head::Core(Core::Import, _) => return Ok(TopLevel::Import(form)),
            Head::Core(Core::DefineLibrary, _) => return Ok(TopLevel::DefineLibrary(form)),
            Head::Core(
                core @ (Core::DefineSyntax | Core::Defmacro | Core::DefineMacro),
                operands,
            ) => {
                let (name, meaning) = self.macro_definition(core, &form, operands)?;
                return Ok(TopLevel::DefineSyntax(expect_name(&name)?.clone(), meaning));
            }
            Head::Core(Core::Define, operands) => self.top_level_definition(&form, operands)?,
            _ => self.expression(&form)?,
        };
        Ok(TopLevel::Run(Lambda::new(
            None,
            Formals { variables: self.holes.clone(), has_rest: false },
            code,
        )))
    }

    fn top_level_definition(&mut self, form: &Syntax, operands: &[Syntax]) -> Result<Expr> {
        let (target, value) = self.definition_parts(form, operands)?;
        let name = expect_name(&target)?;
        let global = self.environment.define(name, self.driver)?;
        // Looked up so that a cached expansion is dropped if the name stops being this variable.
        self.resolve(name)?;
        Ok(Expr::new(Node::Define(global, self.named_expression(name, &value)?), form.position()))
    }

    /// The procedure or value of a definition in the standard library.
    pub fn library_value(&mut self, form: &Syntax) -> Result<Lambda> {
        let (target, value) = self.definition_parts(
            form,
            form.as_list().and_then(|items| items.get(1..)).unwrap_or_default(),
        )?;
        Ok(Lambda::new(
            None,
            Formals::default(),
            self.named_expression(expect_name(&target)?, &value)?,
        ))
    }

    /// Makes variables of the names that `forms` plainly define, where a use before the
    /// definition would otherwise mean something else: names that a macro inserted, and names of
    /// our own library macros, such as `assert` or `match`, which a portable program may define.
    pub fn predeclare_definitions(&mut self, forms: &[Syntax]) -> Result<()> {
        let mut pending: Vec<&Syntax> = forms.iter().collect();
        while let Some(form) = pending.pop() {
            let Some([keyword, target, rest @ ..]) = form.as_list() else { continue };
            self.spend(1 + rest.len(), form)?;
            let mut targets = Vec::new();
            match keyword.as_name().map(Name::text) {
                Some("define") if self.is_keyword(keyword, Core::Define)? => {
                    targets.push(target.children().next().unwrap_or(target))
                }
                Some("define-values") if self.is_keyword(keyword, Core::DefineValues)? => {
                    targets.extend(target.children())
                }
                Some("define-record-type")
                    if self.is_keyword(keyword, Core::DefineRecordType)? =>
                {
                    let [constructor, predicate, fields @ ..] = rest else { continue };
                    for field in fields {
                        targets.extend(field.children().skip(1));
                    }
                    targets.extend_from_slice(&[target, predicate]);
                    if let Some(name) = constructor.children().next() {
                        targets.push(name);
                    }
                }
                Some("begin") if self.is_keyword(keyword, Core::Begin)? => {
                    pending.extend(form.children().skip(1));
                    continue;
                }
                _ => continue,
            }
            self.spend(targets.len(), form)?;
            for target in targets {
                let Some(name) = target.as_name() else { continue };
                if matches!(name.origin(), Origin::Alias { .. }) || self.is_library_macro(name)? {
                    self.environment.define(name, self.driver)?;
                }
            }
        }
        Ok(())
    }

    fn is_library_macro(&self, name: &Name) -> Result<bool> {
        let meaning @ Meaning::Macro(_) = self.environment.meaning(name, self.driver)? else {
            return Ok(false);
        };
        Ok(self.driver.library().binding(name) == Some(super::Binding::Own(meaning)))
    }
}
