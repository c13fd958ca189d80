//! Whether two formulas are the same.

use om_core::{Limit, Limits, Name};
use om_eval::{Arithmetic, Comparer, Evaluator, Verdict};

use crate::parse;

/// Each line is two formulas around `≟`, then `⟹` and the sameness, or else the verdict.
fn compare(comparer: &Comparer, cases: &str) {
    let mut failures = Vec::new();
    for line in cases.lines().map(str::trim) {
        let (pair, expected) = line.split_once(" ⟹ ").unwrap();
        let (a, b) = pair.split_once(" ≟ ").unwrap();
        for (seed, a, b) in [(0, a, b), (1, b, a)] {
            let found = comparer.clone().seed(seed).compare(&parse(a), &parse(b));
            assert_eq!(found.counterexample.is_some(), found.verdict == Verdict::Different);
            if found.sameness.map_or(found.verdict.name(), |it| it.name()) != expected {
                failures.push(format!("{line}, but {found}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn numbers_are_compared_as_closely_as_they_are_known() {
    compare(
        &Comparer::new(),
        "$x + 1 ≟ $x + 1 ⟹ object
        lambda[$x -> $x] ≟ lambda[$y -> $y] ⟹ bound-names
        ($x + 1)^2 ≟ $x^2 + 2*$x + 1 ⟹ exact
        $x + $y - $y ≟ $x ⟹ exact
        $x ≟ $y ⟹ different
        root($x^2, 2) ≟ $x ⟹ different
        root($x^2, 2) ≟ abs($x) ⟹ exact
        root($x * $y, 2) ≟ root($x, 2) * root($y, 2) ⟹ different
        $x + 1e-12 ≟ $x ⟹ different
        $x + 1/10^40 ≟ $x ⟹ different
        sin($x) + 1e-12 ≟ sin($x) ⟹ different
        1/3 ≟ 0.333333333333 ⟹ different
        0.1 + 0.2 ≟ 0.3 ⟹ approximate
        sin($x)^2 + cos($x)^2 - 1 ≟ 0 ⟹ approximate
        cosh($x)^2 - sinh($x)^2 ≟ 1 ⟹ approximate
        exp(i * $x) ≟ cos($x) + i * sin($x) ⟹ approximate
        ln(exp($x)) ≟ $x ⟹ approximate
        exp(-100) * $x ≟ exp(-101) * $x ⟹ different
        (pi + 10^30) - 10^30 ≟ 3 ⟹ unknown
        defint(0..$x, cos) ≟ sin($x) + 1e-6 ⟹ different
        sum(1..$n, lambda[$k -> $k]) ≟ $n * ($n + 1) / 2 ⟹ exact
        factorial($n + 1) ≟ ($n + 1) * factorial($n) ⟹ exact
        gcd($a, $b) * lcm($a, $b) ≟ $a * $b ⟹ different
        int(sin) ≟ 1 ⟹ unknown
        1/($x - $x) ≟ 2/($x - $x) ⟹ unknown",
    );
}

#[test]
fn statements_are_compared_at_their_boundaries() {
    compare(
        &Comparer::new(),
        "$x < 1 ≟ $x <= 1 ⟹ different
        7*$x < 22 ≟ 7*$x <= 22 ⟹ different
        $x^2 < 2 ≟ $x^2 <= 2 ⟹ different
        2*$x < 6 ≟ 3 > $x ⟹ exact
        17*$x = 4 ≟ 17*$x = 5 ⟹ different
        2*$x + 3 = 8 ≟ $x = 5/2 ⟹ exact
        $x^2 = 2 ≟ $x^2 = 3 ⟹ different
        $x^2 = 2 ≟ $x = root(2, 2) ⟹ different
        $x^2 = 49 ≟ $x = 7 or $x = -7 ⟹ exact
        ($x - 1) * ($x^2 - 26*$x + 169) = 0 ≟ $x = 1 ⟹ different
        $y = 2*$x + 1 ≟ $y - 1 = 2*$x ⟹ exact
        $y = 2*$x + 17 ≟ $y = 3*$x + 17 ⟹ different
        $x = 40 and $y = 50 ≟ $x = 40 and $y = 51 ⟹ different
        $x^2 = -1 ≟ $x^2 = -2 ⟹ unknown
        $x^2 != -1 ≟ $x^2 != -2 ⟹ unknown
        $p ==> $q ≟ $q or not($p) ⟹ exact
        $p ==> $q ≟ $q ==> $p ⟹ different
        sin(pi) = 0 ≟ true ⟹ approximate
        if $x < 10^20 then $x else 0 endif ≟ $x ⟹ different
        if $x = 123456/7 then 0 else $x endif ≟ $x ⟹ different
        min($x, 10^12) ≟ $x ⟹ different",
    );
}

#[test]
fn functions_and_collections_are_compared_by_their_parts() {
    compare(
        &Comparer::new(),
        "lambda[$x -> 2*$x] ≟ lambda[$t -> $t + $t] ⟹ exact
        lambda[$x -> $x * $t] ≟ lambda[$t -> $t * $t] ⟹ different
        lambda[$x, $y -> $x] ≟ lambda[$x -> $x] ⟹ different
        diff(sin) ≟ cos ⟹ approximate
        sin ≟ cos ⟹ different
        {$x, 1} ≟ {1, 2*$x - $x} ⟹ exact
        {root(2, 2)^2, 2} ≟ {2} ⟹ approximate
        [$x, 1] ≟ [1, $x] ⟹ different
        [1] ≟ {1} ⟹ different
        interval_cc(0, pi) ≟ interval_co(0, 3) ⟹ different
        interval_cc(0, 1) ≟ interval_co(0, 1) ⟹ different
        linalg2.matrix(linalg2.matrixrow(1, $x), linalg2.matrixrow(0, 1))^2 ≟ linalg2.matrix(linalg2.matrixrow(1, 2*$x), linalg2.matrixrow(0, 1)) ⟹ exact
        true ≟ 1 ⟹ different",
    );
}

#[test]
fn settings_are_obeyed() {
    let hole = "($x^2 - 49)/($x - 7) ≟ $x + 7";
    compare(&Comparer::new(), &format!("{hole} ⟹ exact"));
    compare(&Comparer::new().same_domain(true), &format!("{hole} ⟹ different"));
    compare(
        &Comparer::new(),
        "piece1.piecewise(piece1.piece($x, $x < 500)) ≟ $x ⟹ different\n1/0 ≟ 1 ⟹ different",
    );
    compare(&Comparer::new().positive(true), "ln($x^2) ≟ 2 * ln($x) ⟹ approximate");
    compare(&Comparer::new().integer(Name::new("n").unwrap()), "floor($n) ≟ $n ⟹ exact");
    let with = |evaluator| Comparer::new().evaluator(evaluator);
    compare(
        &with(Evaluator::new().variable(Name::new("a").unwrap(), 2)),
        "$a * $x ≟ $x + $x ⟹ exact",
    );
    compare(
        &with(Evaluator::new().arithmetic(Arithmetic::Textbook)),
        "0.1 + 0.2 ≟ 0.3 ⟹ exact\nroot($x^3, 3) ≟ $x ⟹ exact",
    );
    compare(
        &with(Evaluator::new().arithmetic(Arithmetic::Ieee)),
        "($x + 1)^2 ≟ $x^2 + 2*$x + 1 ⟹ approximate\nroot($x, 2)^2 ≟ $x ⟹ different",
    );
    compare(
        &with(Evaluator::new().limits(Limits::default().with(Limit::Steps, 900))),
        "$x + $x ≟ 2 * $x ⟹ unknown",
    );
}

#[test]
fn small_and_distant_regions_are_found() {
    compare(
        &Comparer::new(),
        "min({$v, 299792458}) ≟ $v ⟹ different
        2^($x + 1000) ≟ 2^1000 * 2^$x ⟹ approximate
        max({$x, -1e9}) ≟ $x ⟹ different
        max({0, 1 - ($x - 500)^2}) ≟ 0 ⟹ different
        max({0, 1 - ($x - 500)^2 - ($y + 70)^2}) ≟ 0 ⟹ different
        if 20 < $x and $x < 21 and 40 < $y and $y < 41 then 1 else 0 endif ≟ 0 ⟹ different
        if $x = 3 and $y = 5 and $z = 11 then 1 else 0 endif ≟ 0 ⟹ different
        if $x = 31 and $y = $x + 50 and $z = 2*$y and $w > $z then 1 else 0 endif ≟ 0 ⟹ different
        exp(-(($x - 5000)^2)) ≟ 0 ⟹ different
        e^(-(($x - 5000)^2) - ($y - 900)^2) ≟ 0 ⟹ different
        exp(-(($x - 1000*pi)^2) - ($y - 70)^2) ≟ 0 ⟹ different
        if sin($x) > 2 then 1 else 0 endif ≟ 0 ⟹ unknown
        if 2 > 3 then 1 else $x endif ≟ $x ⟹ exact
        max({$x, $y}) + min({$x, $y}) ≟ $x + $y ⟹ exact
        min({max({$x, 20}), 21}) ≟ max({min({$x, 21}), 20}) ⟹ exact
        if $x = 31 and $y = 57 then $x + $y else 0 endif ≟ if $y = 57 and $x = 31 then 88 else 0 endif ⟹ exact",
    );
}

#[test]
fn what_is_assumed_or_missing_is_named() {
    let said = |a, b| om_eval::compare(&parse(a), &parse(b)).to_string();
    assert!(said("$f($x) + $f($x)", "2 * $f($x)").contains("the function `f` has no definition"));
    assert!(said("factorial($n)", "$n * factorial($n - 1)").ends_with("a positive integer"));
}

#[test]
fn what_real_points_cannot_show_is_not_told() {
    compare(
        &Comparer::new(),
        "(diff(lambda[$x -> $y]))($x) = 2 * $x ≟ (diff(lambda[$x -> $y]))($x) = 3 * $x ⟹ unknown
        (calculus1.nthdiff(2, lambda[$t -> $x]))($t) + 1 ≟ 2 ⟹ unknown
        (calculus1.partialdiff([1, 2], lambda[$x, $y -> $z]))($x, $y) ≟ 0 ⟹ unknown
        (diff(lambda[$x -> $x]))($x) ≟ 1 ⟹ exact
        (diff(lambda[$x -> $a * $x]))($x) ≟ $a ⟹ exact
        complex1.conjugate($z) ≟ $z ⟹ unknown
        complex1.real($z * $w) ≟ complex1.real($z) * complex1.real($w) ⟹ unknown
        complex1.conjugate($z) ≟ 2 * $z ⟹ different
        complex1.conjugate($x + i * $y) ≟ $x - i * $y ⟹ exact
        $'𝐀' * $'𝐁' ≟ $'𝐁' * $'𝐀' ⟹ unknown
        $'𝐀' + $k * $'𝐁' ≟ $'𝐁' * $k + $'𝐀' ⟹ exact
        $x = 4 ≟ 4 ⟹ unknown
        [$x = 2, $x = 3] ≟ [$x = 3, $x = 2] ⟹ unknown
        true ≟ 1 ⟹ different",
    );
}
