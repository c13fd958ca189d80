//! Unknown functions, wrong numbers of arguments and unbound variables.

use om_core::{Diagnostic, Kind, Name, Object, Symbol};

use super::Found;
use crate::engine::Engine;
use crate::engine::compute::defines;
use crate::engine::functions::check_arity;
use crate::engine::program::{Compiled, assigned_variables, is_function_variable};

impl Engine {
    pub(super) fn faults_in<'e>(&self, unit: &'e Compiled) -> Vec<Found<'e>> {
        let body = match &unit.body {
            Ok(body) => body,
            Err(error) => return vec![(&unit.rule, error.clone())],
        };
        let (mut faults, mut pending) = (Vec::new(), vec![body]);
        while let Some(part) = pending.pop() {
            match part.kind() {
                Kind::Symbol(symbol) => {
                    faults.extend(self.unknown(symbol).map(|error| error.at(part.span())))
                }
                // Attributes are not evaluated.
                Kind::Attribution(parts) => pending.push(parts.object()),
                _ => pending.extend(part.children().rev()),
            }
        }
        for (call, (head, arguments)) in
            unit.rule.formula().descendants().filter_map(|part| Some((part, part.as_call()?)))
        {
            faults.extend(
                self.miscounted_function(head, arguments.len()).map(|error| error.at(call.span())),
            );
        }
        for (call, (head, arguments)) in
            body.descendants().filter_map(|part| Some((part, part.as_call()?)))
        {
            faults.extend(
                self.miscounted_builtin(head, arguments.len()).map(|error| error.at(call.span())),
            );
        }
        faults.extend(unbound(body));
        faults.sort_by_key(|error| error.span().map(|span| span.start));
        faults.into_iter().map(|error| (&unit.rule, error)).collect()
    }

    fn unknown(&self, symbol: &Symbol) -> Option<Diagnostic> {
        let is_syntax = ["lambda", "forall", "exists", "piece", "otherwise"]
            .contains(&symbol.name())
            && symbol.facts().is_some();
        if is_syntax || defines(symbol) {
            return None;
        }
        let error = self.program.evaluator.0.evaluate(&symbol.clone().into()).err()?;
        Some(match self.intended(symbol) {
            Some((message, help)) => Diagnostic::error("cannot-evaluate", message).with_help(help),
            None => error,
        })
    }

    fn miscounted_function(&self, head: &Symbol, given: usize) -> Option<Diagnostic> {
        let iri = head.custom_cdbase().and(head.to_iri())?;
        let function =
            self.program.functions.iter().find(|function| *function.rule.property() == *iri)?;
        let takes = function.rule.formula().as_binding()?.variables().len();
        let arity = om_core::Arity::Exactly(takes);
        let message = format!("`{}` takes {arity}, but is given {given}", head.name());
        (takes != given).then(|| Diagnostic::error("wrong-arity", message))
    }

    /// The evaluator counts the arguments before it looks at them.
    fn miscounted_builtin(&self, head: &Symbol, given: usize) -> Option<Diagnostic> {
        if defines(head) {
            return check_arity(head, given).err();
        }
        let unknown = Object::from(Name::new("x").ok()?);
        let error =
            self.program.evaluator.0.evaluate(&head.clone().apply(vec![unknown; given])).err()?;
        (error.code() == "wrong-arity").then_some(error)
    }
}

/// The first use of each variable that nothing binds or assigns.
fn unbound(body: &Object) -> Vec<Diagnostic> {
    let (mut known, mut errors): (Vec<Name>, _) =
        (assigned_variables(body).into_iter().cloned().collect(), Vec::new());
    let _ = body.rewrite_in_scope(|part, scope| {
        if let Some(name) = part.as_variable()
            && !(scope.binds(name)
                || name == "this"
                || is_function_variable(&part)
                || known.contains(name))
        {
            known.push(name.clone());
            let error = Diagnostic::error(
                "unbound-variable",
                format!("the variable `${name}` has no value"),
            );
            errors.push(error.at(part.span()).with_help(format!(
                "assign it with `${name} := …;`, or write `@{name}` for a property"
            )));
        }
        part
    });
    errors
}
