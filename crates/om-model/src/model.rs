use om_core::models::is_sbml;
use om_core::wording::{nearest, quote};
use om_core::{Diagnostic, Kind, Limits, Name, Object, Span, with_stack};
use rustc_hash::FxHashMap;

use crate::quantity::{Law, Quantity, QuantityKind, number, qualified};

/// The mathematics of an SBML or CellML document. [`from_str`](crate::from_str) and a
/// [`Reader`](crate::Reader) make one.
///
/// All its names are defined, and nothing in it depends on itself.
///
/// ```
/// let text = r#"<sbml level="2"><model><listOfParameters>
///   <parameter id="k" value="2"/>
/// </listOfParameters></model></sbml>"#;
/// let mut model = om_model::from_str(text)?;
/// model.set("k", 3.0)?;
/// assert_eq!(model.values()?.get("k"), Some(3.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub(crate) name: Option<String>,
    pub(crate) quantities: Vec<Quantity>,
    /// Each comes after those that it calls, and depends on its arguments alone.
    pub(crate) functions: Vec<Function>,
    pub(crate) algebraic: Vec<Statement>,
    pub(crate) constraints: Vec<Statement>,
    pub(crate) events: Vec<Event>,
    /// The errors to give in place of code.
    pub(crate) obstacles: Vec<Diagnostic>,
    /// What may make the values at the start differ from a simulator's first row.
    pub(crate) caveats: Vec<Diagnostic>,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) nodes: FxHashMap<Name, Node>,
    pub(crate) time: Option<usize>,
    pub(crate) text: String,
    pub(crate) limits: Limits,
}

/// What a variable in a formula stands for: the value or the derivative of the quantity at an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Value(usize),
    Rate(usize),
}

impl Node {
    pub(crate) fn quantity(self) -> usize {
        let (Self::Value(index) | Self::Rate(index)) = self;
        index
    }
}

/// When a formula holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Moment {
    Start,
    Always,
}

#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub(crate) name: Name,
    pub(crate) parameters: Vec<Name>,
    pub(crate) body: Object,
    pub(crate) span: Span,
}

/// A relation that must hold.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub(crate) relation: Object,
    pub(crate) note: Option<String>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Event {
    pub(crate) name: Name,
    pub(crate) description: Option<String>,
    /// The trigger, the delay and the like, by their names in the document.
    pub(crate) parts: Vec<(&'static str, Object)>,
    /// Each variable, with its new value.
    pub(crate) assignments: Vec<(Object, Object)>,
}

impl Model {
    /// The name of the model, or else its id.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The quantities, in the order of the document. Those that it only implies come last: SBML's
    /// time, and `S.amount` for a concentration `S` in a compartment that changes.
    pub fn quantities(&self) -> &[Quantity] {
        &self.quantities
    }

    /// What was read although it is doubtful, such as a quantity with no value.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Gives the quantity `name` this value at the start, and what depends on it follows. A quantity
    /// that a formula assigns at all times becomes a constant.
    pub fn set(&mut self, name: &str, value: f64) -> Result<(), Diagnostic> {
        let index = self.index_of(name).ok_or_else(|| self.no_such_quantity(name))?;
        let (index, value) = match self.quantities[index].link {
            Some(link) => (link.source, (value - link.offset) / link.factor),
            None => (index, value),
        };
        if let Some([species, amount, compartment]) = self.dilution(index) {
            let size = self.quantities[compartment].variable();
            let start = if index == amount { number(value) / &size } else { number(value) };
            self.quantities[species].initial = Some(start);
            self.quantities[amount].initial = Some(self.quantities[species].variable() * size);
        } else {
            let quantity = &mut self.quantities[index];
            if quantity.initial.is_none() && matches!(quantity.law, Law::Assigned(_)) {
                quantity.law = Law::Constant;
            }
            quantity.initial = Some(number(value));
        }
        let span = Some(self.quantities[index].span());
        self.warnings.retain(|warning| warning.code() != "no-value" || warning.span() != span);
        Ok(())
    }

    /// Gives lines and columns to diagnostics about the model's equations, such as a writer's.
    pub fn locate(&self, diagnostics: &mut [Diagnostic]) {
        Diagnostic::locate_all(diagnostics, &self.text);
    }

    pub(crate) fn index_of(&self, name: &str) -> Option<usize> {
        match self.nodes.get(name)? {
            Node::Value(index) => Some(*index),
            Node::Rate(_) => None,
        }
    }

    /// A concentration in a changing compartment, its amount and that compartment, if the quantity at
    /// `index` is one of the first two.
    pub(crate) fn dilution(&self, index: usize) -> Option<[usize; 3]> {
        let name = &self.quantities[index].name;
        let index = name.strip_suffix(".amount").map_or(Some(index), |it| self.index_of(it))?;
        let species = &self.quantities[index];
        let (Law::Assigned(ratio), QuantityKind::Concentration) = (&species.law, species.kind)
        else {
            return None;
        };
        let amount = self.index_of(&qualified(&species.name, "amount"))?;
        Some([index, amount, self.inputs(ratio).last()?.quantity()])
    }

    fn no_such_quantity(&self, name: &str) -> Diagnostic {
        let message = format!("the model has no quantity {}", quote(name));
        let error = Diagnostic::error("undefined-name", message);
        let names = || self.quantities.iter().filter(|it| !it.is_alias()).map(|it| &*it.name);
        let in_full = names().find(|full| full.split_once('.').is_some_and(|it| it.1 == name));
        match in_full.or_else(|| nearest(name, names())) {
            Some(meant) => error.with_help(format!("did you mean `{meant}`?")),
            None => error,
        }
    }

    /// Adds `quantity`, whose name is new, and returns its index.
    pub(crate) fn add(&mut self, quantity: Quantity) -> usize {
        self.nodes.insert(quantity.name.clone(), Node::Value(self.quantities.len()));
        self.quantities.push(quantity);
        self.quantities.len() - 1
    }

    /// The variable that stands for `node` in a formula.
    pub(crate) fn name_of(&self, node: Node) -> Name {
        match node {
            Node::Value(index) => self.quantities[index].name.clone(),
            Node::Rate(index) => self.quantities[index].rate_name(),
        }
    }

    /// The value of each quantity, and then the rate of each state.
    pub(crate) fn all_nodes(&self) -> impl Iterator<Item = Node> {
        (0..self.quantities.len()).map(Node::Value).chain(self.states().map(Node::Rate))
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = usize> {
        (0..self.quantities.len()).filter(|&index| self.quantities[index].is_state())
    }

    /// The formula that gives `node` at `moment`, if there is one.
    pub(crate) fn formula(&self, node: Node, moment: Moment) -> Option<&Object> {
        let quantity = &self.quantities[node.quantity()];
        match (node, &quantity.law, &quantity.initial) {
            (Node::Rate(_), Law::Rate(rate), _) => Some(rate),
            (Node::Rate(_), ..) => None,
            (_, _, Some(initial)) if moment == Moment::Start => Some(initial),
            (_, Law::Assigned(formula), _) => Some(formula),
            _ => None,
        }
    }

    /// What `formula` needs the present value of, with repeats.
    pub(crate) fn inputs(&self, formula: &Object) -> Vec<Node> {
        fn gather(model: &Model, part: &Object, inputs: &mut Vec<Node>) {
            match (part.kind(), part.as_call()) {
                (Kind::Variable(name), _) => inputs.extend(model.nodes.get(name)),
                (_, Some((head, [_, lag]))) if is_sbml(head, "delay") => gather(model, lag, inputs),
                (Kind::Application(call), _) => with_stack(|| {
                    call.arguments().iter().for_each(|argument| gather(model, argument, inputs));
                }),
                _ => {}
            }
        }
        let mut inputs = Vec::new();
        gather(self, formula, &mut inputs);
        inputs
    }

    /// Every formula outside the functions.
    pub(crate) fn formulas_mut(&mut self) -> impl Iterator<Item = &mut Object> {
        let of_quantities = self.quantities.iter_mut().flat_map(|quantity| {
            let law = match &mut quantity.law {
                Law::Assigned(formula) | Law::Rate(formula) => Some(formula),
                _ => None,
            };
            quantity.initial.iter_mut().chain(law)
        });
        let relations = self.algebraic.iter_mut().chain(&mut self.constraints);
        let of_events = self.events.iter_mut().flat_map(|event| {
            let assignments = event.assignments.iter_mut().flat_map(|(to, value)| [to, value]);
            event.parts.iter_mut().map(|(_, formula)| formula).chain(assignments)
        });
        of_quantities.chain(relations.map(|it| &mut it.relation)).chain(of_events)
    }
}
