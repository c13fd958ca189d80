//! Complex functions whose textbook formulas cancel or overflow. On a branch cut, each takes the
//! side that is reached by going anticlockwise around the branch point.

use num_complex::Complex64;

/// `i·z`, with no negative zero to pick a side of a cut.
fn times_i(z: Complex64) -> Complex64 {
    Complex64::new(0.0 - z.im, z.re + 0.0)
}

fn over_i(z: Complex64) -> Complex64 {
    Complex64::new(z.im + 0.0, 0.0 - z.re)
}

/// The square roots of `1 - z` and `1 + z`.
fn roots(z: Complex64) -> (Complex64, Complex64) {
    (sqrt(Complex64::ONE - z), sqrt(Complex64::ONE + z))
}

/// The principal square root. Unlike the polar form, it keeps a small part beside a large one.
pub(super) fn sqrt(z: Complex64) -> Complex64 {
    let larger = (z.re.abs() / 2.0 + z.norm() / 2.0).sqrt();
    let smaller = if larger == 0.0 { 0.0 } else { z.im.abs() / (2.0 * larger) };
    let (re, im) = if z.re >= 0.0 { (larger, smaller) } else { (smaller, larger) };
    Complex64::new(re, im.copysign(z.im))
}

pub(super) fn arcsin(z: Complex64) -> Complex64 {
    let (below, above) = roots(z);
    Complex64::new(z.re.atan2((below * above).re), (below.conj() * above).im.asinh())
}

pub(super) fn arccos(z: Complex64) -> Complex64 {
    let (below, above) = roots(z);
    Complex64::new(2.0 * below.re.atan2(above.re), (above.conj() * below).im.asinh())
}

pub(super) fn arccosh(z: Complex64) -> Complex64 {
    let (below, above) = (sqrt(z - 1.0), sqrt(z + 1.0));
    Complex64::new((below.conj() * above).re.asinh(), 2.0 * below.im.atan2(above.re))
}

pub(super) fn arcsinh(z: Complex64) -> Complex64 {
    times_i(arcsin(over_i(z)))
}

pub(super) fn arctanh(z: Complex64) -> Complex64 {
    let (x, y) = (z.re.abs(), if z.im == 0.0 { 0.0f64.copysign(-z.re) } else { z.im });
    let distance = (1.0 - x).hypot(y);
    let re = (4.0 * (x / distance) / distance).ln_1p() / 4.0;
    Complex64::new(re.copysign(z.re), y.atan2(((1.0 - x) * (1.0 + x) - y * y) / 2.0) / 2.0)
}

pub(super) fn arctan(z: Complex64) -> Complex64 {
    over_i(arctanh(times_i(z)))
}

pub(super) fn tanh(z: Complex64) -> Complex64 {
    let (a, b) = (z.re.tanh(), z.im.tan());
    let denominator = 1.0 + (a * b).powi(2);
    Complex64::new(a * (1.0 + b * b), b / z.re.cosh().powi(2)) / denominator
}

pub(super) fn tan(z: Complex64) -> Complex64 {
    over_i(tanh(times_i(z)))
}
