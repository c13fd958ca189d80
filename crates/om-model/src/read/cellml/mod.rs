//! CellML 1.0, 1.1 and 2.0. Connected variables make a group, which has one value. The member that
//! an equation defines is its source, and the others are that one in their own units.

mod connections;
mod equations;
mod units;

use om_core::models::CELLML_NAMESPACES;
use om_core::wording::quote;
use om_core::{Name, Object};
use rustc_hash::FxHashMap;

use super::draft::{Draft, Element, named};
use super::formula::Scope;
use crate::equations::equal;
use crate::model::Event;
use crate::quantity::{Law, Quantity, QuantityKind, number, qualified};
use units::{Reduced, Units};

struct Cellml<'d, 'a> {
    draft: &'d mut Draft<'a>,
    components: Vec<(Name, Element<'a>)>,
    /// One for each quantity.
    variables: Vec<Variable<'a>>,
}

struct Variable<'a> {
    element: Element<'a>,
    units: Option<Reduced<'a>>,
    /// A variable of the same group. Following these leads to its first.
    joined: usize,
    /// For the first of a group: the first member that CellML 1 does not declare an input.
    giver: usize,
}

pub(super) fn read<'a>(draft: &mut Draft<'a>, root: Element<'a>) {
    let version = root.tag_name().namespace().and_then(|it| it.strip_prefix(CELLML_NAMESPACES));
    if !matches!(version, Some("1.0#" | "1.1#" | "2.0#")) {
        let help = "expected the namespace of CellML 1.0, 1.1 or 2.0";
        return draft.refuse("this version of CellML", draft.span(root), help);
    }
    let known = ["units", "component", "connection", "group", "encapsulation", "import"];
    draft.parts(root, &known);
    if refuse_unread_parts(draft, root) {
        return;
    }
    draft.model.name = root.attribute("name").map(String::from);
    let mut units = Units::new(draft, root);
    let mut cellml = Cellml { draft, components: Vec::new(), variables: Vec::new() };
    let mut places = FxHashMap::default();
    for element in named(root, "component") {
        let Some(name) = cellml.draft.identifier(element, "name") else { continue };
        let span = cellml.draft.span(element);
        match places.insert(name.clone(), span.clone()) {
            Some(first) => {
                cellml.draft.defined_twice(&name, (first, "first here"), (span, "and again here"))
            }
            None => cellml.declare(name, element, &mut units),
        }
    }
    cellml.connect(root);
    cellml.define();
    cellml.resets();
}

fn refuse_unread_parts<'a>(draft: &mut Draft<'a>, root: Element<'a>) -> bool {
    let before = draft.problems.len();
    for import in named(root, "import") {
        let file = import.attributes().find(|it| it.name() == "href").map(|it| quote(it.value()));
        let what = file.map_or("an import".into(), |file| format!("the import of {file}"));
        draft.refuse(&what, draft.span(import), "flatten the model first, as libCellML can");
    }
    for reaction in named(root, "component").flat_map(|component| named(component, "reaction")) {
        let help = "write its rate and its differential equations in the component's `math`";
        draft.refuse("CellML's `reaction`", draft.span(reaction), help);
    }
    draft.problems.len() > before
}

impl<'a> Cellml<'_, 'a> {
    fn declare(&mut self, owner: Name, component: Element<'a>, units: &mut Units<'a>) {
        self.draft.parts(component, &["variable", "units", "reset"]);
        let first = self.variables.len();
        for element in named(component, "variable") {
            let Some(own) = self.draft.identifier(element, "name") else { continue };
            let (name, span) = (qualified(&owner, &own), self.draft.span(element));
            if let Some(index) = self.draft.model.index_of(&name) {
                let first = (self.quantity(index).span(), "first here");
                self.draft.defined_twice(&name, first, (span, "and again here"));
                continue;
            }
            let mut quantity = Quantity::new(name, QuantityKind::Variable, span);
            quantity.units = element.attribute("units").map(String::from);
            let (units, joined) =
                (units.of(self.draft, element, component), self.draft.model.add(quantity));
            self.variables.push(Variable { element, units, joined, giver: joined });
        }
        for index in first..self.variables.len() {
            self.quantity(index).initial =
                self.initial_value(self.variables[index].element, &owner);
        }
        self.components.push((owner, component));
    }

    /// A number, or from CellML 1.1 another variable of the component.
    fn initial_value(&mut self, variable: Element<'a>, owner: &Name) -> Option<Object> {
        let text = variable.attribute("initial_value")?.trim();
        if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return self.draft.number(variable, "initial_value").map(number);
        }
        let other = self.draft.reference(variable, "initial_value", Scope::Component(owner));
        Some(other.map_or(0.into(), |index| self.quantity(index).variable()))
    }

    fn resets(&mut self) {
        for (owner, component) in self.components.clone() {
            for reset in named(component, "reset") {
                self.draft.obstacle("a reset", self.draft.span(reset));
                let event = self.reset(reset, Scope::Component(&owner));
                self.draft.model.events.extend(event);
            }
        }
    }

    fn reset(&mut self, reset: Element<'a>, scope: Scope<'_>) -> Option<Event> {
        let names = ["test_value", "reset_value"];
        self.draft.parts(reset, &names);
        let [test, value] = names.map(|name| {
            let expression = named(reset, name).next().and_then(|it| self.draft.expression(it));
            if expression.is_none() {
                self.draft.invalid(format!("this reset has no `{name}`"), self.draft.span(reset));
            }
            Some(self.draft.resolve(&expression?, scope))
        });
        let [tested, target] =
            ["test_variable", "variable"].map(|it| self.draft.reference(reset, it, scope));
        let mut parts = vec![("trigger", equal(self.quantity(tested?).variable(), test?))];
        parts.extend(self.draft.number(reset, "order").map(|order| ("order", number(order))));
        let (target, link) = (target?, self.quantity(target?).link);
        let source = self.quantity(link.map_or(target, |link| link.source));
        if matches!(source.law, Law::Constant) {
            source.law = Law::Stepwise;
        }
        // A component may have the name `reset1`, but none has a hyphen.
        let name = Name::new(&format!("reset-{}", self.draft.model.events.len() + 1)).ok()?;
        let assignments = vec![(self.quantity(target).variable(), value?)];
        Some(Event { name, description: None, parts, assignments })
    }

    fn quantity(&mut self, index: usize) -> &mut Quantity {
        &mut self.draft.model.quantities[index]
    }
}
