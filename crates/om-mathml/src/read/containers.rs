//! The elements that hold their arguments: sets, lists, vectors, matrices, intervals, lambdas and
//! piecewise functions.

use om_core::{Binding, Diagnostic, Object, symbol};

use super::Result;
use super::convert::Converter;
use super::qualifiers::Parts;
use crate::elements::{CLOSURES, Tag, is_identity};
use crate::names::{INTEGER_INTERVAL, INTERVAL};
use crate::tree::Item;

impl<'a> Converter<'a> {
    pub(super) fn container(&mut self, item: Item<'a>) -> Result<Object> {
        let symbol = item.element.symbol.clone().ok_or_else(|| {
            Diagnostic::error(
                "misplaced-element",
                format!("`{}` is not an expression", item.name()),
            )
        })?;
        let children = self.operands(item);
        let mut parts = self.parts(&children, None)?;
        match item.tag() {
            // Rewrite: lambda, lambda domainofapplication
            Tag::Lambda => {
                let body = parts.only_argument("lambda")?;
                Ok(match self.domain(&parts, INTERVAL)? {
                    None => self.made(Binding::new(self.made(symbol), parts.variables, body)),
                    Some(domain) => {
                        let function = self.function(parts.variables, body);
                        self.call(symbol!("fns1", "restriction"), [function, domain])
                    }
                })
            }
            _ if !parts.is_qualified() => Ok(self.call(symbol, parts.arguments)),
            Tag::List => self.mapped_list(parts, "list"),
            // Rewrite: n-ary domainofapplication
            _ => {
                let entries = self.mapped_list(parts, item.name())?;
                Ok(self.call(symbol!("fns2", "apply_to_list"), [self.made(symbol), entries]))
            }
        }
    }

    pub(super) fn interval(&mut self, item: Item<'a>) -> Result<Object> {
        let closure = item.token("closure").unwrap_or("closed");
        let known = CLOSURES.iter().find(|(name, _)| *name == closure);
        let ends = self.operands(item);
        let ends = self.expressions(&ends)?;
        match known {
            Some((_, symbol)) => self.finish(item, self.call(symbol.clone(), ends), &["closure"]),
            None => self.finish(item, self.call(INTERVAL, ends), &[]),
        }
    }

    pub(super) fn set(&mut self, item: Item<'a>) -> Result<Object> {
        let kind = item.token("type").unwrap_or("set");
        let children = self.operands(item);
        let parts = self.parts(&children, None)?;
        let multiset = symbol!("multiset1", "multiset");
        let set = match (kind == "multiset", parts.is_qualified()) {
            (true, true) => {
                let members = self.mapped_list(parts, "set")?;
                self.call(symbol!("fns2", "apply_to_list"), [self.made(multiset), members])
            }
            (true, false) => self.call(multiset, parts.arguments),
            (false, true) => self.mapped_set(parts, "set")?,
            (false, false) => self.call(symbol!("set1", "set"), parts.arguments),
        };
        let says_all = matches!(kind, "set" | "normal" | "multiset");
        self.finish(item, set, if says_all { &["type"] } else { &[] })
    }

    /// The set of the values of the body over the domain.
    // Rewrite: n-ary setlist domainofapplication
    pub(super) fn mapped_set(&mut self, mut parts: Parts<'a>, owner: &str) -> Result<Object> {
        let domain = self.required_domain(&parts, INTERVAL)?;
        if parts.arguments.is_empty() {
            return Ok(domain);
        }
        let body = parts.body(owner)?;
        if is_identity(&parts.variables, &body) {
            return Ok(domain);
        }
        Ok(self.call(symbol!("set1", "map"), [self.function(parts.variables, body), domain]))
    }

    /// The list of the values of the body over the domain. Limits count through the integers.
    pub(super) fn mapped_list(&mut self, mut parts: Parts<'a>, owner: &str) -> Result<Object> {
        let domain = self.required_domain(&parts, INTEGER_INTERVAL)?;
        let body = match (&parts.arguments[..], &parts.variables[..]) {
            ([], []) => self.made(symbol!("fns1", "identity")),
            _ => parts.body(owner)?,
        };
        if is_identity(&parts.variables, &body) && domain.arguments_of("list1", "list").is_some() {
            return Ok(domain);
        }
        Ok(self.call(symbol!("list1", "map"), [self.function(parts.variables, body), domain]))
    }
}
