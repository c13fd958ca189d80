use super::{Helper, Job, helper};

pub(super) const HELPERS: &[Helper] = &[
    helper(
        Job::Sum,
        "sum_over",
        r#"def sum_over(first, last, term):
    """Adds term(k) for k from first to last. A long or symbolic range gives a Sum."""
    first, last = sympy.sympify(first), sympy.sympify(last)
    if first.is_Integer and last.is_Integer and last - first < 1000:
        return sympy.Add(*(term(sympy.Integer(k)) for k in range(first, last + 1)))
    k = sympy.Dummy("k", integer=True)
    return sympy.Sum(term(k), (k, first, sympy.Max(last, first - 1)))"#,
    ),
    helper(
        Job::Product,
        "product_over",
        r#"def product_over(first, last, factor):
    """Multiplies factor(k) for k from first to last. A long or symbolic range gives a Product."""
    first, last = sympy.sympify(first), sympy.sympify(last)
    if first.is_Integer and last.is_Integer and last - first < 1000:
        return sympy.Mul(*(factor(sympy.Integer(k)) for k in range(first, last + 1)))
    k = sympy.Dummy("k", integer=True)
    return sympy.Product(factor(k), (k, first, sympy.Max(last, first - 1)))"#,
    ),
    helper(
        Job::Round,
        "round_half_even",
        "def round_half_even(x):
    half = sympy.S.Half
    tie = sympy.Eq(x - sympy.floor(x), half)
    return sympy.Piecewise((2 * sympy.floor(x / 2 + half), tie), (sympy.floor(x + half), True))",
    )
    .or_in_place(
        "sympy.Piecewise((2 * sympy.floor(($a + 1) / 2), sympy.Eq($a - sympy.floor($a), sympy.S.Half)), \
         (sympy.floor($a + sympy.S.Half), True))",
    ),
    helper(
        Job::Trunc,
        "trunc",
        "def trunc(x):
    return sympy.sign(x) * sympy.floor(sympy.Abs(x))",
    )
    .or_in_place("sympy.sign($a) * sympy.floor(sympy.Abs($a))"),
    helper(
        Job::Remainder,
        "remainder",
        r#"def remainder(a, b):
    """Unlike Mod, it has the sign of a."""
    return a - b * sympy.sign(a / b) * sympy.floor(sympy.Abs(a / b))"#,
    )
    .or_in_place("$a - $b * sympy.sign($a / $b) * sympy.floor(sympy.Abs($a / $b))"),
    helper(
        Job::Index,
        "from_one",
        r#"def from_one(index):
    """Python's index for one that counts from 1. Below 1 there is none: Python would wrap around."""
    return sympy.Piecewise((index - 1, index >= 1))"#,
    )
    .or_in_place("sympy.Piecewise(($a - 1, $a >= 1))"),
    helper(
        Job::Gcd,
        "gcd",
        r#"class gcd(sympy.Function):
    """Waits for integers, where sympy.gcd would take symbols for polynomials."""

    @classmethod
    def eval(cls, a, b):
        if a.is_Number and b.is_Number:
            return sympy.igcd(int(a), int(b)) if (a % 1).is_zero and (b % 1).is_zero else sympy.nan"#,
    ),
    helper(
        Job::Lcm,
        "lcm",
        r#"class lcm(sympy.Function):
    """Waits for integers, where sympy.lcm would take symbols for polynomials."""

    @classmethod
    def eval(cls, a, b):
        if a.is_Number and b.is_Number:
            whole = (a % 1).is_zero and (b % 1).is_zero
            return abs(sympy.ilcm(int(a), int(b))) if whole else sympy.nan"#,
    ),
];
