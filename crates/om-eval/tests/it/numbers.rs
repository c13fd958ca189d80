//! Laws of exact arithmetic, on numbers on both sides of the 64-bit boundary.

use om_core::{Object, symbol};
use om_eval::{Rational, Value, evaluate};
use om_testkit::for_all;
use proptest::prelude::*;

fn integers() -> impl Strategy<Value = i128> {
    let near = |edge: i64| (-3..=3i128).prop_map(move |offset| i128::from(edge) + offset);
    prop_oneof![
        -12..=12i128,
        any::<i32>().prop_map(i128::from),
        near(i64::MIN),
        near(i64::MAX),
        any::<i128>()
    ]
}

fn fractions() -> impl Strategy<Value = Value> {
    (integers(), prop_oneof![Just(1), integers()])
        .prop_filter_map("zero", |(above, below)| Rational::new(above, below).map(Value::from))
}

fn value(formula: Object) -> Value {
    evaluate(&formula).unwrap()
}

#[test]
fn the_field_laws_hold() {
    for_all(1000, (fractions(), fractions(), fractions()), |(x, y, z)| {
        let (a, b, c) = (x.to_object(), y.to_object(), z.to_object());
        assert_eq!(value(a.clone()), x);
        assert_eq!(value(&a + &b - &b), x);
        assert_eq!(value((&a + &b) * &c), value(&a * &c + &b * &c));
        assert_eq!(value(&a - &b).compare(&0.into()), x.compare(&y));
        if y != 0.into() {
            assert_eq!(value(&a * &b / &b), x);
        }
    });
}

#[test]
fn division_with_a_remainder_agrees_with_rusts() {
    for_all(500, (integers(), integers()), |(a, b)| {
        if let (Some(quotient), Some(rest)) = (a.checked_div(b), a.checked_rem(b)) {
            assert_eq!(
                value(symbol!("integer1", "quotient").apply([a, b])),
                value(quotient.into())
            );
            assert_eq!(value(symbol!("integer1", "remainder").apply([a, b])), value(rest.into()));
        }
    });
}

#[test]
fn roots_and_logarithms_undo_powers_exactly() {
    for_all(300, (fractions(), 1..12i32), |(x, degree)| {
        let base = symbol!("arith1", "abs").apply([&x]);
        let (power, positive) = (base.pow(degree), value(base.clone()));
        assert_eq!(
            value(symbol!("arith1", "root").apply([power.clone(), degree.into()])),
            positive
        );
        if positive != 0.into() && positive != 1.into() {
            let log = symbol!("transc1", "log").apply([power, base.pow(5)]);
            assert_eq!(value(log), value(Object::from(5) / degree));
        }
    });
}

#[test]
fn decimal_text_round_trips() {
    for_all(500, "-?(0|[1-9][0-9]{0,24})\\.[0-9]{0,24}[1-9]", |text| {
        let number = Rational::from_decimal(&text).unwrap();
        assert_eq!(number.to_f64(), text.parse::<f64>().unwrap());
        assert_eq!(number.to_decimal(), Some(text));
    });
}

#[test]
fn decimal_text_follows_xsd() {
    let canonical = |text| Rational::from_decimal(text).and_then(|number| number.to_decimal());
    for (text, expected) in [("+007.50", "7.5"), (".5", "0.5"), ("5.", "5"), ("-0.0", "0")] {
        assert_eq!(canonical(text).as_deref(), Some(expected));
    }
    for text in ["", ".", "-", "1e3", "1.2.3", " 1", "1_0", "--1", "٣"] {
        assert_eq!(canonical(text), None, "{text:?}");
    }
    assert_eq!(Rational::new(1, 3 * 5u128.pow(40)).unwrap().to_decimal(), None);
    let tiny = Rational::new(-1, 1i64 << 62).unwrap();
    assert_eq!(Rational::from_decimal(&tiny.to_decimal().unwrap()), Some(tiny));
}

#[test]
fn a_large_exact_angle_is_not_rounded_first() {
    crate::check(
        "sin(10^30) ⟹ ~ -0.09011690191213806
         cos(0 - 10^300) ⟹ ~ -0.16821444437424507
         tan(2^53 + 1) ⟹ ~ -2.106866014073142
         sin(10^12 / 3) ⟹ ~ 0.9540297973149585
         cos(100 + 1/10^400) ⟹ ~ 0.8623188722876839",
    );
}
