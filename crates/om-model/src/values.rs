//! Every quantity at the start.

use om_core::models::is_sbml;
use om_core::wording::quote;
use om_core::{Binding, Diagnostic, Name, Object, symbol};
use om_eval::{Arithmetic, Evaluator};
use rustc_hash::FxHashMap;

use crate::Quantity;
use crate::model::{Model, Moment, Node};
use crate::quantity::Law;

/// The numbers of a model at its start, before any event.
///
/// A number is `None` if the model leaves it open, or if it takes a solver or the model's past.
///
/// ```
/// let text = r#"<sbml level="2"><model><listOfParameters>
///   <parameter id="k" value="2"/>
/// </listOfParameters></model></sbml>"#;
/// let model = om_model::from_str(text)?;
/// let values = model.values()?;
/// assert_eq!((values.get("k"), values.rate("k")), (Some(2.0), None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Values<'a> {
    model: &'a Model,
    known: FxHashMap<Node, f64>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Values<'a> {
    /// The value of the quantity `name`.
    pub fn get(&self, name: &str) -> Option<f64> {
        self.known.get(&Node::Value(self.model.index_of(name)?)).copied()
    }

    /// The derivative of the [state](Quantity::is_state) `name`.
    pub fn rate(&self, name: &str) -> Option<f64> {
        self.known.get(&Node::Rate(self.model.index_of(name)?)).copied()
    }

    /// Each quantity with its value, in the order of [`Model::quantities`].
    pub fn iter(&self) -> impl Iterator<Item = (&'a Quantity, Option<f64>)> {
        let quantities = self.model.quantities.iter().enumerate();
        quantities.map(|(index, it)| (it, self.known.get(&Node::Value(index)).copied()))
    }

    /// Why a number is missing, or may differ from a simulator's. A quantity that has no value at all
    /// is among the [model's warnings](Model::warnings).
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl Model {
    /// Computes every quantity and every rate at the start, in doubles as a simulator does.
    pub fn values(&self) -> Result<Values<'_>, Diagnostic> {
        self.compute().map_err(|error| error.located(&self.text))
    }

    fn compute(&self) -> Result<Values<'_>, Diagnostic> {
        let mut evaluator = Evaluator::new().arithmetic(Arithmetic::Ieee).limits(self.limits);
        for function in &self.functions {
            let (parameters, body) = (function.parameters.iter().cloned(), function.body.clone());
            let lambda = Binding::new(symbol!("fns1", "lambda"), parameters, body).into();
            let value = evaluator.evaluate(&lambda).map_err(|it| it.at(function.body.span()))?;
            evaluator.set_variable(function.name.clone(), value);
        }
        let (mut known, mut warnings) = (FxHashMap::default(), self.caveats.clone());
        for node in self.sorted(self.all_nodes(), Moment::Start).order {
            let quantity = &self.quantities[node.quantity()];
            let is_implicit = matches!(
                (node, &quantity.law),
                (Node::Value(_), Law::Implicit) | (Node::Rate(_), Law::ImplicitRate)
            );
            if is_implicit {
                let why = "an algebraic equation would have to be solved";
                warnings.push(not_computed(node, &quantity.name, why).at(quantity.span()));
                continue;
            }
            let Some(formula) = self.formula(node, Moment::Start) else { continue };
            if let Some(delay) = find_delay(formula) {
                let why = "`delay` needs the model's past";
                warnings.push(not_computed(node, &quantity.name, why).at(delay.span()));
            } else if self.inputs(formula).iter().all(|input| known.contains_key(input)) {
                let place = || formula.span().unwrap_or(quantity.span());
                let value = evaluator.evaluate(formula).map_err(|error| error.at(place()))?;
                let number =
                    value.to_f64().or(value.as_bool().map(f64::from)).ok_or_else(|| {
                        let message =
                            format!("the value of {} is not a number", quote(&quantity.name));
                        Diagnostic::error("invalid-model", message).at(place())
                    })?;
                evaluator.set_variable(self.name_of(node), number);
                known.insert(node, number);
            }
        }
        self.locate(&mut warnings);
        Ok(Values { model: self, known, warnings })
    }
}

pub(crate) fn find_delay(formula: &Object) -> Option<&Object> {
    formula.descendants().find(|part| part.as_symbol().is_some_and(|it| is_sbml(it, "delay")))
}

fn not_computed(node: Node, name: &Name, why: &str) -> Diagnostic {
    let what = if matches!(node, Node::Rate(_)) { "the rate of " } else { "" };
    Diagnostic::warning("not-computed", format!("{what}{} is not computed: {why}", quote(name)))
        .with_help("neither is what depends on it")
}
