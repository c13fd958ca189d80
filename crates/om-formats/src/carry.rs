//! Keeping a formula's value where the format that is written has another arithmetic.

use om_code::Language;
use om_core::{Binding, Diagnostic, Kind, Name, Object, symbol, with_stack};

use crate::Format;

/// `object`, which was read in the format `from`, as it must be written in `to` to keep its value,
/// and the warnings where it cannot be.
///
/// Under the [arithmetic](Format::arithmetic) `textbook`, `(-8)^(1/3)` is -2. In code it is NaN or
/// complex, so a power whose exponent is a fraction with an odd denominator is written another way.
/// SymPy gets a warning in place of that, unless the base is a constant, because a real root of a
/// symbol is a `Piecewise` that it can hardly work with. Anything else stays as it is.
///
/// ```
/// use om_formats::Format;
///
/// let (root, _) = om_formats::carry_over(&om_formats::from_str("x^(1/3)")?, Format::Infix, Format::C);
/// assert_eq!(om_formats::to_string(&root, Format::C)?, "cbrt(x)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn carry_over(object: &Object, from: Format, to: Format) -> (Object, Vec<Diagnostic>) {
    let Some(language) = to.language().filter(|_| from.arithmetic() == "textbook") else {
        return (object.clone(), Vec::new());
    };
    let mut warning = None;
    let carried = object.rewrite(|part| {
        let Some([base, exponent]) = part.arguments_of("arith1", "power") else { return part };
        let is_odd_root =
            |it: &Fraction| it.below > 1 && it.below % 2 == 1 && may_be_negative(base);
        let Some(fraction) = Fraction::of(exponent).filter(is_odd_root) else { return part };
        if language == Language::SymPy && Fraction::of(base).is_none() {
            warning.get_or_insert_with(|| principal_value().at(part.span()));
            return part;
        }
        let real = real_power(base, exponent, fraction).with_id(part.id().cloned());
        part.span().into_iter().fold(real, Object::with_span)
    });
    (carried, Vec::from_iter(warning))
}

fn principal_value() -> Diagnostic {
    let message = "for a negative base this power is real, but SymPy takes its complex value";
    Diagnostic::warning("other-arithmetic", message)
        .with_help("give SymPy a positive base, or write it with a root, as in `root(x, 3)^2`")
}

/// The power of the size, with the sign. A power of the root would magnify that root's error.
fn real_power(base: &Object, exponent: &Object, Fraction { above, below }: Fraction) -> Object {
    let of_size = |base: &Object| symbol!("arith1", "abs").apply([base]).pow(exponent);
    if (above, below) == (1, 3) {
        return symbol!("arith1", "root").apply([base.clone(), 3.into()]);
    } else if above % 2 == 0 {
        return of_size(base);
    }
    // As the argument of a lambda, the base is computed once. The exponent has no variable.
    let name = Name::new("base").expect("a valid name");
    let variable = Object::from(name.clone());
    let is_negative = symbol!("relation1", "lt").apply([variable.clone(), 0.into()]);
    let sign = symbol!("prog1", "if").apply([is_negative, (-1).into(), 1.into()]);
    Object::from(Binding::new(symbol!("fns1", "lambda"), [name], sign * of_size(&variable)))
        .apply([base])
}

/// `false` only where the look of `base` shows it.
fn may_be_negative(base: &Object) -> bool {
    let base = base.without_attributes();
    if let Some(number) = Fraction::of(base) {
        return number.above < 0;
    }
    let any = |parts: &[Object]| with_stack(|| parts.iter().any(may_be_negative));
    match base.as_call().map(|(head, parts)| (head.cd(), head.name(), parts)) {
        Some(("arith1", "abs", _) | ("transc1", "exp", _)) => false,
        Some(("arith1", "plus" | "times" | "divide", parts)) => any(parts),
        Some(("arith1", "power", [inner, exponent])) => {
            Fraction::of(exponent).is_none_or(|it| it.above % 2 != 0)
                && !is_positive_constant(inner)
        }
        _ => !is_positive_constant(base),
    }
}

fn is_positive_constant(object: &Object) -> bool {
    ["e", "pi"].iter().any(|name| object.is_symbol("nums1", name))
        || Fraction::of(object).is_some_and(|it| it.above > 0)
}

/// In lowest terms, with a positive denominator.
#[derive(Clone, Copy)]
struct Fraction {
    above: i64,
    below: i64,
}

impl Fraction {
    fn new(above: i128, below: i128) -> Option<Self> {
        let (mut a, mut b) = (above.abs(), below.abs());
        while b != 0 {
            (a, b) = (b, a % b);
        }
        let lowest = |part: i128| part.checked_div(a * below.signum())?.try_into().ok();
        Some(Self { above: lowest(above)?, below: lowest(below)? })
    }

    /// The value of numbers under the four operations, if it is of a moderate size. A decimal is
    /// what it shows.
    fn of(object: &Object) -> Option<Self> {
        let object = object.without_attributes();
        let (head, operands) = match object.kind() {
            Kind::Integer(integer) => return Self::new(integer.to_i64()?.into(), 1),
            Kind::Float(float) => {
                let text = float.to_string();
                let (whole, decimals) = text.split_once('.').unwrap_or((&text, ""));
                let digits: i64 = [whole, decimals].concat().parse().ok()?;
                return Self::new(digits.into(), 10_i128.checked_pow(decimals.len() as u32)?);
            }
            _ => object.as_call()?,
        };
        let step: fn([i128; 4]) -> (i128, i128) = match (head.cd(), head.name(), operands.len()) {
            ("arith1", "plus", _) => |[a, b, c, d]| (a * d + c * b, b * d),
            ("arith1", "minus", 2) | ("arith1", "unary_minus", 1) => {
                |[a, b, c, d]| (a * d - c * b, b * d)
            }
            ("arith1", "times", _) => |[a, b, c, d]| (a * c, b * d),
            ("arith1", "divide", 2) | ("nums1", "rational", 2) => |[a, b, c, d]| (a * d, b * c),
            _ => return None,
        };
        let mut values = operands.iter().map(|it| with_stack(|| Self::of(it)));
        let first = if head.name() == "unary_minus" { Self::new(0, 1) } else { values.next()? };
        values.try_fold(first?, |left, right| {
            let (above, below) =
                step([left.above, left.below, right?.above, right?.below].map(i128::from));
            Self::new(above, below)
        })
    }
}
