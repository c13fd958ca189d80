//! The objects that the benchmarks measure.

use om_core::{Object, symbol};

fn variable(name: &str) -> Object {
    Object::variable(name).expect("a valid name")
}

/// A sum of `terms` monomials `c·x^i·y^j`. With 100,000 terms it is about 20 MB of XML.
pub fn polynomial(terms: usize) -> Object {
    let (x, y) = (variable("x"), variable("y"));
    symbol!("arith1", "plus").apply((0..terms).map(|index| {
        let coefficient = (index as i64 * 7919) % 200_003 - 100_001;
        symbol!("arith1", "times").apply([
            coefficient.into(),
            x.pow(index / 317),
            y.pow(index % 317),
        ])
    }))
}

/// A square matrix of integers and of floats with full precision.
pub fn matrix(side: usize) -> Object {
    symbol!("linalg2", "matrix").apply((0..side).map(|row| {
        symbol!("linalg2", "matrixrow").apply((0..side).map(|column| {
            let value = (row * 31 + column * 17) % 1009;
            if column % 2 == 0 { Object::from((value as f64 + 0.5).sqrt()) } else { value.into() }
        }))
    }))
}

/// `count` one-line formulas like `sin(x)^2 + 7·y = 3/4`.
pub fn small_formulas(count: usize) -> Vec<Object> {
    let formula = |index: usize| {
        let sine = symbol!("transc1", "sin").apply([variable("x")]);
        let left = sine.pow(2) + Object::from(index) * variable("y");
        symbol!("relation1", "eq").apply([left, Object::from(index % 10) / 4])
    };
    (0..count).map(formula).collect()
}

/// A square matrix of floats that need all their digits, of many magnitudes.
pub fn float_matrix(side: usize) -> Object {
    square(side, |index| ((index as f64 + 0.5).sin() * 10_f64.powi(index as i32 % 9 - 3)).into())
}

/// A square matrix of rationals whose numerators and denominators have about 30 digits.
pub fn rational_matrix(side: usize) -> Object {
    let large = |seed: usize| {
        (seed as u128 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835) >> 28
    };
    square(side, |index| symbol!("nums1", "rational").apply([2 * index, 2 * index + 1].map(large)))
}

fn square(side: usize, entry: impl Fn(usize) -> Object) -> Object {
    let row =
        |row| symbol!("linalg2", "matrixrow").apply((row * side..(row + 1) * side).map(&entry));
    symbol!("linalg2", "matrix").apply((0..side).map(row))
}
