//! What a model names, and what determines it.

use om_core::{Name, Object, Span};

/// Something in a model that has a number for its value.
///
/// ```
/// let model = om_model::from_str(
///     r#"<model xmlns="http://www.cellml.org/cellml/2.0#" name="m">
///          <component name="cell"><variable name="V" units="volt" initial_value="1"/></component>
///        </model>"#,
/// )?;
/// let voltage = &model.quantities()[0];
/// assert_eq!((voltage.name().as_str(), voltage.units()), ("cell.V", Some("volt")));
/// # Ok::<(), om_model::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quantity {
    pub(crate) name: Name,
    pub(crate) kind: QuantityKind,
    pub(crate) units: Option<String>,
    pub(crate) description: Option<String>,
    pub(crate) span: Span,
    /// The value at the start. It takes the place of an assignment there.
    pub(crate) initial: Option<Object>,
    pub(crate) law: Law,
    pub(crate) link: Option<Link>,
}

/// What a [`Quantity`] is in its document.
///
/// ```
/// let text = r#"<sbml level="2"><model><listOfParameters>
///   <parameter id="k" value="2"/>
/// </listOfParameters></model></sbml>"#;
/// assert_eq!(om_model::from_str(text)?.quantities()[0].kind(), om_model::QuantityKind::Parameter);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum QuantityKind {
    /// What the derivatives are taken by.
    Time,
    /// The size of an SBML compartment.
    Compartment,
    /// An SBML species, as a concentration.
    Concentration,
    /// An SBML species, as an amount.
    Amount,
    /// An SBML parameter, global or local.
    Parameter,
    /// The stoichiometry of an SBML species reference that has an id.
    Stoichiometry,
    /// The rate of an SBML reaction.
    Reaction,
    /// A CellML variable.
    Variable,
}

om_core::choices!(QuantityKind {
    Time "time",
    Compartment "compartment",
    Concentration "concentration",
    Amount "amount",
    Parameter "parameter",
    Stoichiometry "stoichiometry",
    Reaction "reaction",
    Variable "variable",
});

/// How a quantity goes on from its start.
#[derive(Clone, Debug)]
pub(crate) enum Law {
    Constant,
    /// Only events change it.
    Stepwise,
    Time,
    Assigned(Object),
    Rate(Object),
    /// An algebraic equation determines its rate.
    ImplicitRate,
    /// An algebraic equation may determine it.
    Implicit,
}

/// A CellML connection: the quantity is `factor * source + offset`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) source: usize,
    pub(crate) factor: f64,
    pub(crate) offset: f64,
}

impl Link {
    pub(crate) fn converts(&self) -> bool {
        self.factor != 1.0 || self.offset != 0.0
    }

    pub(crate) fn applied_to(&self, value: Object) -> Object {
        let scaled = scaled(self.factor, value);
        match self.offset {
            0.0 => scaled,
            offset if offset < 0.0 => scaled - number(-offset),
            offset => scaled + number(offset),
        }
    }
}

impl Quantity {
    pub(crate) fn new(name: Name, kind: QuantityKind, span: Span) -> Self {
        let (units, description, initial, link) = (None, None, None, None);
        Self { name, kind, units, description, span, initial, law: Law::Constant, link }
    }

    /// The SBML id, `reaction.id` for a local parameter, or `component.variable` in CellML.
    pub fn name(&self) -> &Name {
        &self.name
    }

    /// What it is in its document.
    pub fn kind(&self) -> QuantityKind {
        self.kind
    }

    /// The name of its units, if the document gives one.
    pub fn units(&self) -> Option<&str> {
        self.units.as_deref()
    }

    /// Its SBML `name`, and the scheme of a reaction.
    pub fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// Where it is declared.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// Whether a differential equation gives its rate.
    pub fn is_state(&self) -> bool {
        matches!(self.law, Law::Rate(_) | Law::ImplicitRate)
    }

    /// Whether it is only another name for a CellML variable that it is connected to, in the same units.
    pub fn is_alias(&self) -> bool {
        self.link.is_some_and(|link| !link.converts())
    }

    pub(crate) fn variable(&self) -> Object {
        self.name.clone().into()
    }

    /// The variable that stands for its derivative. No document can have this name, since an id has no dot.
    pub(crate) fn rate_name(&self) -> Name {
        qualified(&self.name, "rate")
    }
}

pub(crate) fn qualified(owner: &Name, part: &str) -> Name {
    Name::new(&format!("{owner}.{part}")).expect("two names and a dot make a name")
}

/// `value` in its plainest form: an integer if it is one.
pub(crate) fn number(value: f64) -> Object {
    use om_core::symbol;
    match value {
        _ if value.is_nan() => symbol!("nums1", "NaN").into(),
        f64::INFINITY => symbol!("nums1", "infinity").into(),
        f64::NEG_INFINITY => -Object::from(symbol!("nums1", "infinity")),
        _ if (value as i32 as f64).to_bits() == value.to_bits() => (value as i32).into(),
        _ => value.into(),
    }
}

pub(crate) fn scaled(factor: f64, value: Object) -> Object {
    if factor == 1.0 { value } else { number(factor) * value }
}
