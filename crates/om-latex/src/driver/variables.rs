//! Keeping different variables from looking alike.

use std::collections::HashMap;

use om_core::plumbing::with_stack;
use om_core::{Kind, Limit, Name, Object};

use super::compose::Fragment;
use super::{Driver, Result};
use crate::phrasebook::settings::Leaf;
use crate::spelling::Edge;

/// The variables of one object, and which of them are in scope.
#[derive(Default)]
pub(super) struct Variables<'p> {
    indices: HashMap<Name, usize>,
    names: Vec<Namesakes<'p>>,
    /// The names that are bound, innermost last, each with the scope that it opened.
    bound: Vec<(usize, usize)>,
    scopes: usize,
    /// Every look in use, with the last number that was tried on it.
    taken: HashMap<String, usize>,
    met_reference: bool,
}

/// The variables that share a name.
struct Namesakes<'p> {
    name: Name,
    is_free: bool,
    is_applied: bool,
    /// How many bindings of the name are open.
    depth: usize,
    /// The look that the name has when nothing is in the way, and its text.
    plain: Option<(Fragment<'p>, String)>,
    /// The looks of the outermost variable in scope, of the next within it, and so on.
    looks: Vec<Fragment<'p>>,
}

impl Variables<'_> {
    /// Finds every name first, because a later one can be in the way of an earlier binding.
    pub(super) fn survey(object: &Object) -> Self {
        let mut variables = Self::default();
        variables.visit(object);
        variables
    }

    fn visit(&mut self, object: &Object) {
        match object.kind() {
            Kind::Variable(name) => _ = self.meet(name),
            Kind::Reference(uri) => self.met_reference |= uri.local_id().is_some(),
            Kind::Application(call) => with_stack(|| {
                self.visit(call.head());
                if let Some(name) = call.head().without_attributes().as_variable() {
                    self.meet(name).is_applied = true;
                }
                call.arguments().iter().for_each(|argument| self.visit(argument));
            }),
            Kind::Binding(binding) => with_stack(|| {
                let outer = self.mark();
                self.visit(binding.binder());
                for variable in binding.variables() {
                    let mut declared = variable.as_object();
                    while let Kind::Attribution(attribution) = declared.kind() {
                        let values = attribution.attributes().iter().map(|pair| pair.value());
                        values.filter_map(|value| value.as_object()).for_each(|v| self.visit(v));
                        declared = attribution.object();
                    }
                    self.bind(variable.name());
                }
                self.visit(binding.body());
                self.unbind_to(outer);
            }),
            Kind::Attribution(_) | Kind::Error(_) => {
                with_stack(|| object.children().for_each(|child| self.visit(child)));
            }
            _ => {}
        }
    }

    pub(super) fn met_reference(&self) -> bool {
        self.met_reference
    }

    pub(super) fn is_taken(&self, look: &str) -> bool {
        self.taken.contains_key(look)
    }

    /// A number that is the same wherever the same bindings are open.
    pub(super) fn scope(&self) -> usize {
        self.bound.last().map_or(0, |(_, scope)| *scope)
    }

    pub(super) fn mark(&self) -> usize {
        self.bound.len()
    }

    pub(super) fn bind(&mut self, name: &Name) {
        let index = self.index(name);
        self.names[index].depth += 1;
        self.scopes += 1;
        self.bound.push((index, self.scopes));
    }

    pub(super) fn unbind_to(&mut self, mark: usize) {
        for (index, _) in self.bound.drain(mark..) {
            self.names[index].depth -= 1;
        }
    }

    fn index(&mut self, name: &Name) -> usize {
        // Most formulas have a few variables, and comparing with those is quicker than hashing.
        const FEW: usize = 8;
        let among_few = self.names.iter().take(FEW).position(|known| known.name == *name);
        among_few.or_else(|| self.indices.get(name).copied()).unwrap_or_else(|| {
            let index = self.names.len();
            if index >= FEW {
                self.indices.insert(name.clone(), index);
            }
            self.names.push(Namesakes {
                name: name.clone(),
                is_free: false,
                is_applied: false,
                depth: 0,
                plain: None,
                looks: Vec::new(),
            });
            index
        })
    }
}

impl<'p> Variables<'p> {
    fn meet(&mut self, name: &Name) -> &mut Namesakes<'p> {
        let index = self.index(name);
        let namesakes = &mut self.names[index];
        namesakes.is_free |= namesakes.depth == 0;
        namesakes
    }
}

impl<'p> Driver<'p> {
    /// Gives each name its plain look, free variables first, before any look is made up.
    pub(super) fn name_variables(&mut self) -> Result<()> {
        for is_free in [true, false] {
            for index in 0..self.variables.names.len() {
                if self.variables.names[index].is_free == is_free {
                    self.plain_look(index)?;
                }
            }
        }
        Ok(())
    }

    pub(super) fn variable(&mut self, name: &Name) -> Result<Fragment<'p>> {
        self.look(name, 0)
    }

    /// The look of the variable `name` after `ahead` more bindings of it.
    pub(super) fn look(&mut self, name: &Name, ahead: usize) -> Result<Fragment<'p>> {
        let index = self.variables.index(name);
        let Namesakes { is_free, depth, .. } = self.variables.names[index];
        let level = (usize::from(is_free) + depth + ahead).saturating_sub(1);
        loop {
            if let Some(look) = self.variables.names[index].looks.get(level) {
                return Ok(*look);
            }
            match self.variables.names[index].plain.clone() {
                Some((plain, text)) => self.add_numbered_look(index, plain, text),
                None => self.plain_look(index)?,
            }
        }
    }

    fn plain_look(&mut self, index: usize) -> Result<()> {
        if self.variables.names[index].plain.is_some() {
            return Ok(());
        }
        let name = self.variables.names[index].name.clone();
        let mut look = match self.given_look(&name)? {
            Some(look) => look,
            None => {
                let mut spelled = String::new();
                let escaped = self.settings.name_escapes.apply(&name);
                self.settings.spelling.variable(&escaped, &mut spelled);
                let spelled = self.markup(&spelled);
                self.leaf(Leaf::Variable, &[spelled])
            }
        };
        // The product `f (x + 1)` would read as a call if `f` is called elsewhere.
        if self.variables.names[index].is_applied || look.start == Edge::Word {
            look.end = Edge::Word;
        }
        self.options.limits.check(Limit::Size, look.run.length)?;
        let text = self.page.text(look.run);
        if !self.variables.is_taken(&text) {
            self.variables.taken.insert(text.clone(), 0);
            self.variables.names[index].looks.push(look);
        }
        self.variables.names[index].plain = Some((look, text));
        Ok(())
    }

    fn given_look(&mut self, name: &Name) -> Result<Option<Fragment<'p>>> {
        for entry in self.phrasebook.for_variable(name) {
            if let Some(formatter) = &entry.formatter
                && let object = name.clone().into()
                && let Some(phrase) = formatter(&object)
            {
                return self.phrase(&phrase, &object).map(Some);
            }
            if let Some(template) = entry.symbol.as_ref().or(entry.head.as_ref()) {
                return Ok(Some(self.named(template, name, "")));
            }
        }
        Ok(None)
    }

    fn add_numbered_look(&mut self, index: usize, plain: Fragment<'p>, plain_text: String) {
        let name = self.variables.names[index].name.clone();
        let is_spelled = self.phrasebook.for_variable(&name).next().is_none();
        let name = self.settings.name_escapes.apply(&name);
        let mut previous = None;
        loop {
            let number = self.variables.taken.entry(plain_text.clone()).or_default();
            *number += 1;
            let number = *number;
            let look = match self.settings.spelling.renamed(&name, number).filter(|_| is_spelled) {
                Some(spelled) => {
                    let spelled = self.markup(&spelled);
                    Fragment { end: plain.end, ..self.leaf(Leaf::Variable, &[spelled]) }
                }
                None => self.numbered(plain, number),
            };
            let text = self.page.text(look.run);
            // A template that leaves the number out will never come up with anything else.
            if !self.variables.is_taken(&text) || previous.as_ref() == Some(&text) {
                self.variables.taken.entry(text).or_default();
                return self.variables.names[index].looks.push(look);
            }
            previous = Some(text);
        }
    }
}
