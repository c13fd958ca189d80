//! A name with arguments.

use chumsky::span::SimpleSpan;
use om_core::wording::quote;
use om_core::{Kind, Object, Symbol, symbol};

use super::names::unknown;
use super::{Lowering, Outcome};
use crate::functions::{Definition, Function, Meaning};
use crate::read::Declared;
use crate::read::notes::{doubt, fault};
use crate::read::token::Leaf;
use crate::read::tree::Id;
use crate::{Dialect, constants, words};

impl Lowering<'_, '_> {
    pub(super) fn named_call(
        &mut self,
        name: SimpleSpan,
        arguments: &[Id],
        span: SimpleSpan,
    ) -> Outcome {
        let text = self.notes.at(name);
        let (word, power) = text.split_at(words::length(text, self.dialect()));
        if power.is_empty() {
            return self.plain_call(word, name, arguments, span);
        }
        let exponent = self.exponent(power, name)?;
        if exponent != Object::from(-1) {
            return Ok(self.plain_call(word, name, arguments, span)?.pow(exponent));
        }
        let inverse = format!("arc{word}");
        if Function::named(&inverse, Dialect::Plain).is_none() {
            let error = fault("ambiguous", name, "this may be an inverse function or a reciprocal");
            return Err(error.with_help(format!("write `1/{word}(…)`, or name the inverse")));
        }
        self.plain_call(&inverse, name, arguments, span)
    }

    fn plain_call(
        &mut self,
        word: &str,
        name: SimpleSpan,
        arguments: &[Id],
        span: SimpleSpan,
    ) -> Outcome {
        let is_declared = self.reader.declared(word) == Some(Declared::Function);
        let dialect = self.dialect();
        let short = words::in_module(word).unwrap_or(word);
        if is_declared {
            return self.users_call(word, name, arguments);
        }
        if let Some(function) = Function::named(short, dialect) {
            return match (&function.meaning, word.split_once('.')) {
                (Meaning::Defined(Definition::Sinc), Some(("np" | "numpy", _))) => {
                    let error = fault("unknown-name", name, "NumPy's `sinc` is not known");
                    Err(error.with_help("write `sinc(pi*x)`"))
                }
                // JavaScript takes a tie upwards.
                (Meaning::Defined(Definition::Round), Some(("Math", _)))
                    if let &[x] = arguments =>
                {
                    let raised = self.object(x) + Object::from(1) / 2;
                    Ok(self.call(&symbol!("rounding1", "floor"), name, [raised]))
                }
                // A library's logarithm is natural, whatever the user's is.
                (Meaning::Defined(Definition::Log), Some(_)) if arguments.len() == 1 => {
                    Ok(symbol!("transc1", "ln").apply(self.objects(arguments)))
                }
                _ => self.known_call(function, name, arguments, span),
            };
        }
        if dialect == Dialect::Sbml {
            return self.users_call(word, name, arguments);
        }
        match (words::log_base(word), constants::named(word, dialect), arguments) {
            (Some(base), _, [argument]) => {
                let base = match base.as_str() {
                    "e" if !self.is_users("e") => symbol!("nums1", "e").into(),
                    _ if base.starts_with(char::is_alphabetic) => self.variable(&base)?,
                    _ => self.integer(&base)?,
                };
                let argument = self.object(*argument);
                Ok(self.call(&symbol!("transc1", "log"), name, [base, argument]))
            }
            (Some(_), ..) => {
                Err(fault("argument-count", span, format!("{} takes 1 argument", quote(word))))
            }
            (_, Some(constant), []) if word.len() > 1 && !self.is_users(word) => {
                Ok(constant.into())
            }
            _ if word.contains('.') => Err(unknown(word, name)),
            _ => {
                self.doubt_call(word, name, arguments, span);
                self.users_call(word, name, arguments)
            }
        }
    }

    fn users_call(&mut self, word: &str, name: SimpleSpan, arguments: &[Id]) -> Outcome {
        let head = self.variable(word)?;
        Ok(self.placed(head, name).apply(self.objects(arguments)))
    }

    /// `x(x + 1)` and `a(b + c)` may well be products.
    fn doubt_call(&mut self, word: &str, name: SimpleSpan, arguments: &[Id], span: SimpleSpan) {
        let &[argument] = arguments else { return };
        let is_letter = word.chars().count() == 1 && !"fghFGH".contains(word);
        let is_spaced = !self.notes.text[name.end..].starts_with('(');
        let is_likely_factor = is_letter && !self.tree.is_leaf(argument, Leaf::Name) || is_spaced;
        if is_likely_factor || self.usage().operands.contains(word) {
            let word = self.notes.excerpt(name.start, name.end);
            let warning = doubt(span, format!("this is read as a call of the function `{word}`"));
            let help = format!("to multiply, write `{word}*(…)`; or else name it as a function");
            self.notes.add(warning.with_help(help).with_setting("function", Some(&word)));
        }
    }

    fn known_call(
        &mut self,
        function: &Function,
        name: SimpleSpan,
        arguments: &[Id],
        span: SimpleSpan,
    ) -> Outcome {
        let word = self.notes.at(name);
        if !function.accepts(arguments.len()) {
            let (wanted, count) = (function.arity_phrase(), arguments.len());
            let message = format!("{} takes {wanted}, and not {count}", quote(word));
            let error = fault("argument-count", span, message);
            return Err(error
                .with_help("if it is a function of your own, say so")
                .with_setting("function", Some(word)));
        }
        match &function.meaning {
            Meaning::Form(form) => self.form(*form, name, arguments, span),
            Meaning::Symbol(symbol) => {
                let objects = self.objects(arguments);
                Ok(self.call(symbol, name, objects))
            }
            Meaning::Defined(definition) => {
                let objects = self.objects(arguments);
                self.defined(*definition, name, objects)
            }
            Meaning::Extreme(symbol) => Ok(self.extreme(symbol, name, arguments)),
            Meaning::Csymbol(path) => {
                let objects = self.objects(arguments);
                if *path == "rateOf" && objects[0].as_variable().is_none() {
                    let place = self.tree[arguments[0]].span;
                    return Err(fault(
                        "not-a-variable",
                        place,
                        "`rateOf` takes the name of a variable",
                    ));
                }
                Ok(self.call(&om_core::models::sbml_symbol(path), name, objects))
            }
        }
    }

    /// As in Content MathML, one argument is taken for the collection, unless it is a number.
    fn extreme(&mut self, symbol: &Symbol, name: SimpleSpan, arguments: &[Id]) -> Object {
        let objects = self.objects(arguments);
        let is_number = |it: &Object| {
            matches!(it.without_attributes().kind(), Kind::Integer(_) | Kind::Float(_))
        };
        match &objects[..] {
            [only] if !is_number(only) => self.call(symbol, name, objects),
            _ => self.call(symbol, name, [symbol!("set1", "set").apply(objects)]),
        }
    }
}
