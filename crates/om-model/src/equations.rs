//! A model as OpenMath equations.

use om_core::{Binding, Name, Object, symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Event, Model, Moment, Node, Statement};
use crate::quantity::{Law, Quantity, QuantityKind, qualified};

/// One line of what a model says.
///
/// ```
/// let model = om_model::from_str(
///     r#"<sbml level="2"><model><listOfParameters>
///          <parameter id="k" value="2" units="second"/>
///        </listOfParameters></model></sbml>"#,
/// )?;
/// let equation = &model.equations()[0];
/// assert_eq!(om_popcorn::to_string(&equation.object)?, "$k = 2");
/// assert_eq!((equation.section.title(), equation.note.as_deref()), ("Parameters", Some("second")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equation {
    /// What kind of line it is.
    pub section: Section,
    /// The equation, or the condition of a constraint.
    pub object: Object,
    /// What a report says beside it: units, the full name, or the scheme of a reaction.
    pub note: Option<String>,
}

/// The parts of a model's equations, in their order.
///
/// ```
/// assert_eq!(om_model::Section::ReactionRates.title(), "Reaction rates");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Section {
    /// `f(x) = …`
    Functions,
    /// `k = …`, for what never changes.
    Parameters,
    /// `x(0) = …`
    InitialValues,
    /// `y = …`, each after those that it needs.
    Assignments,
    /// `reaction = …`
    ReactionRates,
    /// `dx/dt = …`
    DifferentialEquations,
    /// Equations that are not solved for a quantity.
    AlgebraicEquations,
    /// `event.trigger = …` and the other parts of an event, and `event.new.x = …` for what it assigns.
    Events,
    /// Conditions under which the model is valid.
    Constraints,
}

om_core::choices!(Section {
    Functions "functions",
    Parameters "parameters",
    InitialValues "initial-values",
    Assignments "assignments",
    ReactionRates "reaction-rates",
    DifferentialEquations "differential-equations",
    AlgebraicEquations "algebraic-equations",
    Events "events",
    Constraints "constraints",
});

impl Section {
    /// Its heading, such as "Initial values".
    pub fn title(self) -> &'static str {
        match self {
            Self::Functions => "Functions",
            Self::Parameters => "Parameters",
            Self::InitialValues => "Initial values",
            Self::Assignments => "Assignments",
            Self::ReactionRates => "Reaction rates",
            Self::DifferentialEquations => "Differential equations",
            Self::AlgebraicEquations => "Algebraic equations",
            Self::Events => "Events",
            Self::Constraints => "Constraints",
        }
    }
}

impl Model {
    /// All that the model says, section by section, with the [names](Quantity::name) of its quantities.
    pub fn equations(&self) -> Vec<Equation> {
        Listing::new(self).equations()
    }

    /// Like [`equations`](Self::equations), for a reader's eye. `membrane.V` is `V` if nothing else
    /// is, and otherwise `V_membrane`. The time is `t` if that is free.
    pub fn equations_with_short_names(&self) -> Vec<Equation> {
        let short = self.short_names();
        let functions = self.functions.iter().map(|it| &it.name);
        let taken =
            Some(self.nodes.keys().chain(short.values()).chain(functions).cloned().collect());
        Listing { short, taken, ..Listing::new(self) }.equations()
    }

    fn short_names(&self) -> FxHashMap<Name, Name> {
        let shown = || self.quantities.iter().filter(|it| !it.is_alias());
        let others = self.functions.iter().map(|it| &it.name);
        let others = others.chain(self.events.iter().map(|it| &it.name));
        let mut uses: FxHashMap<String, usize> = FxHashMap::default();
        for name in shown().map(|it| &it.name).chain(others) {
            *uses.entry(name.rsplit('.').next().unwrap_or(name).into()).or_default() += 1;
        }
        let mut short = FxHashMap::default();
        for quantity in shown() {
            let Some((owner, own)) = quantity.name.split_once('.') else { continue };
            if quantity.kind == QuantityKind::Time && !uses.contains_key("t") {
                short.extend(Name::new("t").map(|name| (quantity.name.clone(), name)));
                continue;
            }
            let is_plain = uses[own] == 1 && quantity.kind != QuantityKind::Amount;
            let name = if is_plain { own.into() } else { format!("{own}_{owner}") };
            if is_plain || uses.insert(name.clone(), 2).is_none() {
                short.extend(Name::new(&name).map(|name| (quantity.name.clone(), name)));
            }
        }
        short
    }
}

struct Listing<'a> {
    model: &'a Model,
    short: FxHashMap<Name, Name>,
    /// The names in use, if short ones are wanted.
    taken: Option<FxHashSet<Name>>,
    constants: FxHashSet<Node>,
    lines: Vec<Equation>,
}

impl<'a> Listing<'a> {
    fn new(model: &'a Model) -> Self {
        let (short, taken, constants, lines) = Default::default();
        Self { model, short, taken, constants, lines }
    }

    fn equations(mut self) -> Vec<Equation> {
        let model = self.model;
        for function in &model.functions {
            let call = Object::from(&function.name).apply(&function.parameters);
            self.push(Section::Functions, equal(call, function.body.clone()), None);
        }
        for node in model.sorted(model.all_nodes(), Moment::Always).order {
            self.law(node);
        }
        // Constants that are plain numbers come first, and so stay in the order of the document.
        let is_plain = |node: &Node| {
            let formula = model.formula(*node, Moment::Start);
            matches!(model.quantities[node.quantity()].law, Law::Constant)
                && formula.is_none_or(|it| model.inputs(it).is_empty())
        };
        for node in model
            .sorted(model.all_nodes().filter(is_plain).chain(model.all_nodes()), Moment::Start)
            .order
        {
            self.start(node);
        }
        for (index, quantity) in model.quantities.iter().enumerate() {
            if let Law::Rate(rate) = &quantity.law {
                let left = self.shown(Node::Rate(index), Moment::Always);
                let equation = equal(left, self.formula(rate, Moment::Always));
                self.push(Section::DifferentialEquations, equation, None);
            }
        }
        self.statements(Section::AlgebraicEquations, &model.algebraic);
        model.events.iter().for_each(|event| self.event(event));
        self.statements(Section::Constraints, &model.constraints);
        self.lines.sort_by_key(|line| line.section);
        self.lines
    }

    fn law(&mut self, node: Node) {
        let (Node::Value(index), model) = (node, self.model) else { return };
        let quantity = &model.quantities[index];
        match &quantity.law {
            Law::Constant => drop(self.constants.insert(node)),
            Law::Assigned(formula) if !quantity.is_alias() => {
                if model.inputs(formula).iter().all(|input| self.constants.contains(input)) {
                    self.constants.insert(node);
                }
                let section = match quantity.kind {
                    QuantityKind::Reaction => Section::ReactionRates,
                    _ => Section::Assignments,
                };
                let left = self.shown(node, Moment::Always);
                let equation = equal(left, self.formula(formula, Moment::Always));
                self.push(section, equation, self.note(quantity));
            }
            _ => {}
        }
    }

    fn start(&mut self, node: Node) {
        let (Node::Value(index), model) = (node, self.model) else { return };
        let quantity = &model.quantities[index];
        let section = match quantity.law {
            Law::Time => return,
            Law::Constant => Section::Parameters,
            _ => Section::InitialValues,
        };
        if let Some(initial) = &quantity.initial {
            let left = self.shown(node, Moment::Start);
            let equation = equal(left, self.formula(initial, Moment::Start));
            self.push(section, equation, self.note(quantity));
        }
    }

    fn statements(&mut self, section: Section, statements: &[Statement]) {
        for Statement { relation, note, .. } in statements {
            self.push(section, self.formula(relation, Moment::Always), note.clone());
        }
    }

    fn event(&mut self, event: &Event) {
        let title = event.description.clone().unwrap_or_else(|| event.name.to_string());
        for (part, formula) in &event.parts {
            let left = self.event_name(event, part, part);
            let equation = equal(left, self.formula(formula, Moment::Always));
            self.push(Section::Events, equation, Some(title.clone()));
        }
        for (target, value) in &event.assignments {
            let Some(target) = target.as_variable() else { continue };
            let short = self.short.get(target).unwrap_or(target).clone();
            let left = self.event_name(event, &format!("new.{target}"), &short);
            let equation = equal(left, self.formula(value, Moment::Always));
            self.push(Section::Events, equation, Some(format!("{title} sets {short} to this")));
        }
    }

    /// The variable for a part of `event`: `event.part`, or for the eye `short_event` if that is free.
    fn event_name(&mut self, event: &Event, part: &str, short: &str) -> Object {
        let short = Name::new(&format!("{short}_{}", event.name)).ok();
        let short =
            short.filter(|name| self.taken.as_mut().is_some_and(|it| it.insert(name.clone())));
        short.unwrap_or_else(|| qualified(&event.name, part)).into()
    }

    fn push(&mut self, section: Section, object: Object, note: Option<String>) {
        self.lines.push(Equation { section, object, note });
    }

    fn note(&self, quantity: &Quantity) -> Option<String> {
        let owner = quantity.name.split_once('.').map(|(owner, _)| owner);
        let owner = owner.filter(|_| self.short.contains_key(&quantity.name)).map(|owner| {
            match quantity.kind {
                QuantityKind::Variable => owner.replace('_', " "),
                QuantityKind::Amount => format!("the amount of {owner}"),
                _ => format!("in {owner}"),
            }
        });
        let units = quantity.units().filter(|units| *units != "dimensionless");
        let parts: Vec<_> =
            [units, quantity.description().or(owner.as_deref())].into_iter().flatten().collect();
        (!parts.is_empty()).then(|| parts.join("; "))
    }

    fn formula(&self, formula: &Object, moment: Moment) -> Object {
        formula.rewrite(|part| match part.as_variable().and_then(|it| self.model.nodes.get(it)) {
            Some(&node) => self.shown(node, moment),
            None => part,
        })
    }

    fn name(&self, index: usize) -> Name {
        let name = &self.model.quantities[index].name;
        self.short.get(name).unwrap_or(name).clone()
    }

    /// `node` as a reader sees it: `x` or `dx/dt`, and at the start `x(0)`.
    fn shown(&self, node: Node, moment: Moment) -> Object {
        let variable = Object::from(self.name(node.quantity()));
        let time = self.model.time;
        let start = || {
            let given = time.and_then(|time| self.model.quantities[time].initial.as_ref());
            given.filter(|it| it.free_variables().is_empty()).cloned().unwrap_or(0.into())
        };
        match (node, time) {
            (Node::Rate(_), Some(time)) => {
                let function = Binding::new(symbol!("fns1", "lambda"), [self.name(time)], variable);
                let point = if moment == Moment::Start { start() } else { self.name(time).into() };
                symbol!("calculus1", "diff").apply([function]).apply([point])
            }
            _ if moment == Moment::Always || self.constants.contains(&node) => variable,
            _ if time == Some(node.quantity()) => start(),
            _ => variable.apply([start()]),
        }
    }
}

pub(crate) fn equal(left: Object, right: Object) -> Object {
    symbol!("relation1", "eq").apply([left, right])
}
