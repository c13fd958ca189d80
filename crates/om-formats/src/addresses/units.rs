//! CellML asks for units on every number, which a typed formula does not have.

use std::collections::HashMap;

use om_core::{Diagnostic, Kind, Object, with_stack};

pub(super) struct Units<'a> {
    namespace: &'a str,
    prefix: &'a str,
    /// By the bits of a number of the old formula. `None` if it stood there with several.
    known: HashMap<u64, Option<&'a str>>,
    made_up: Vec<String>,
}

impl<'a> Units<'a> {
    pub(super) fn new(namespace: &'a str, prefix: &'a str, old: Option<&'a Object>) -> Self {
        let mut known = HashMap::new();
        for part in old.into_iter().flat_map(Object::descendants) {
            if let (Some(value), Some(units)) =
                (magnitude(part.without_attributes()), units_of(part))
            {
                let entry = known.entry(value.to_bits()).or_insert(Some(units));
                *entry = entry.filter(|first| *first == units);
            }
        }
        Self { namespace, prefix, known, made_up: Vec::new() }
    }

    /// `object` with units on each number that is written.
    pub(super) fn put_on(&mut self, object: &Object) -> Object {
        object.rewrite_top_down(|part| match part.as_call() {
            _ if units_of(part).is_some() => Some(part.clone()),
            // MathML writes neither the 2 of a square root nor the 10 of a logarithm.
            Some((head, [radicand, degree]))
                if head.is("arith1", "root") && *degree == 2.into() =>
            {
                Some(head.clone().apply([with_stack(|| self.put_on(radicand)), 2.into()]))
            }
            Some((head, [base, power])) if head.is("transc1", "log") && *base == 10.into() => {
                Some(head.clone().apply([10.into(), with_stack(|| self.put_on(power))]))
            }
            _ => magnitude(part).map(|value| self.marked(part, value)),
        })
    }

    fn marked(&mut self, number: &Object, value: f64) -> Object {
        let units = self.known.get(&value.to_bits()).copied().flatten().unwrap_or_else(|| {
            self.known.insert(value.to_bits(), Some("dimensionless"));
            self.made_up.push(value.to_string());
            "dimensionless"
        });
        let (key, units) = om_core::models::units_attribute(self.namespace, self.prefix, units);
        number.clone().with_attribute(key, units)
    }

    pub(super) fn warning(self) -> Option<Diagnostic> {
        let numbers = Some(self.made_up.join(", ")).filter(|numbers| !numbers.is_empty())?;
        let message = format!("no units are known for {numbers}, so `dimensionless` is written");
        let help = "no value depends on this; to name the units, give the formula as MathML";
        Some(Diagnostic::warning("units-assumed", message).with_help(help))
    }
}

/// The size of a number, however it is written.
fn magnitude(object: &Object) -> Option<f64> {
    let plain = |object: &Object| match object.kind() {
        Kind::Integer(integer) => Some(integer.to_f64().abs()),
        Kind::Float(float) => Some(float.abs()),
        _ => None,
    };
    match object.arguments_of("bigfloat1", "bigfloat") {
        Some([digits, base, power]) if *base == 10.into() => {
            format!("{}e{}", plain(digits)?, power.as_integer()?).parse().ok()
        }
        _ => plain(object),
    }
}

fn units_of(object: &Object) -> Option<&str> {
    object.as_attribution()?.attributes().iter().find_map(om_core::models::units_of)
}
