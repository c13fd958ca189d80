use om_core::symbol;
use om_eval::{Arithmetic, Evaluator};
use om_infix::{Reader, from_str};

use crate::{check, rows};

#[test]
fn operators() {
    let table = "
        a + b + c - d            ⟹ ($a + $b + $c) - $d
        a / b * c                ⟹ ($a / $b) * $c
        -x^2                     ⟹ -($x^2)
        -7**2                    ⟹ -(7^2)
        2^3^2                    ⟹ 2^(3^2)
        2^-x*3                   ⟹ (2^(-$x)) * 3
        -2x                      ⟹ -2 * $x
        3x^2 y                   ⟹ 3 * $x^2 * $y
        2(3)(4)                  ⟹ 2 * 3 * 4
        2pi(r + 1)               ⟹ 2 * pi * ($r + 1)
        2e + 2e3                 ⟹ 2 * e + 2000.0
        [a + b]^2 + e^{2x}       ⟹ ($a + $b)^2 + e^(2 * $x)
        2^n!                     ⟹ 2^factorial($n)
        n!=1                     ⟹ $n != 1
        a < b <= c               ⟹ $a < $b and $b <= $c
        (a < b) == c             ⟹ ($a < $b) = $c
        not a = b and c or d     ⟹ (not ($a = $b) and $c) or $d
        x > 0 & ~y | z           ⟹ ($x > 0 and not $y) or $z
        (a<1)|(b<2)|(c<3)        ⟹ $a < 1 or $b < 2 or $c < 3
        (a < 1) ^ (b < 2)        ⟹ logic1.xor($a < 1, $b < 2)
        a ==> b ==> c            ⟹ $a ==> ($b ==> $c)
        x not in {1}             ⟹ set1.notin($x, {1})
        2|x| + |y||z|            ⟹ 2 * abs($x) + abs($y) * abs($z)
        ||a| - |b|| > 1 || c     ⟹ abs(abs($a) - abs($b)) > 1 or $c
        (x, y) -> x + y          ⟹ lambda[$x, $y -> $x + $y]
        (e -> e)(e)              ⟹ (lambda[$e -> $e])(e)
        2πr² − √x ÷ x₁ ≤ ⌊y⌋     ⟹ 2 * pi * $r^2 - root($x, 2) / $x_1 <= rounding1.floor($y)
        x⁻¹                      ⟹ $x^(-1)";
    check(&Reader::new(), &[], table);
}

#[test]
fn functions_and_names() {
    let table = "
        sin 2x cos y                    ⟹ sin(2 * $x) * cos($y)
        sin x / cos x + 1               ⟹ sin($x) / cos($x) + 1
        sin(x) y                        ⟹ sin($x) * $y
        sin^2 x + cos²(x) + ln(x)^2     ⟹ sin($x)^2 + cos($x)^2 + transc1.ln($x)^2
        sin^-1 x + cos t^3              ⟹ transc1.arcsin($x) + cos($t^3)
        log(x) + log(x, b) + log_2 x    ⟹ transc1.ln($x) + transc1.log($b, $x) + transc1.log(2, $x)
        np.sqrt(x) * math.e             ⟹ root($x, 2) * e
        f(x + 1) + v(t) + P(a, b)       ⟹ $f($x + 1) + $v($t) + $P($a, $b)
        f(x) + f''(0)                   ⟹ $f($x) + (calculus1.nthdiff(2, $f))(0)
        gamma + max + lambda + i_B      ⟹ $gamma + $max + $lambda + $i_B
        membrane.V                      ⟹ $'membrane.V'
        E = m*c^2                       ⟹ $E = $m * $c^2
        E**x + 2*I                      ⟹ e^$x + 2 * i
        Symbol('pi') + Function('sin')(1) ⟹ $pi + $sin(1)
        Sum(i, (i, 1, i))               ⟹ sum(interval1.integer_interval(1, i), lambda[$i -> $i])
        Integral(x, x)                  ⟹ (int(lambda[$x -> $x]))($x)
        Limit(x, x, 0, dir='-')         ⟹ limit1.limit(0, limit1.below, lambda[$x -> $x])
        Matrix([1, 2])                  ⟹ matrix(matrixrow(1), matrixrow(2))
        0.10 + 1_000 + 0x1F + 0b11      ⟹ 0.1 + 1000 + 31 + 3
        0.12345678901234567891          ⟹ bigfloat1.bigfloat(12345678901234567891, 10, -20)
        1e400 + 1e-400                  ⟹ bigfloat1.bigfloat(1, 10, 400) + bigfloat1.bigfloat(1, 10, -400)";
    check(&Reader::new(), &[], table);
}

#[test]
fn of_two_common_readings_one_is_taken_with_a_warning() {
    let table = "
        1/2x       ⟹ 1 / (2 * $x)
        6/2(1 + 2) ⟹ 6 / (2 * (1 + 2))
        sin x/2    ⟹ sin($x / 2)
        e^-2x      ⟹ e^(-2) * $x
        √2x        ⟹ root(2, 2) * $x
        x^1/2      ⟹ $x^1 / 2
        y(y + 3)   ⟹ $y($y + 3)
        dy/dx      ⟹ $dy / $dx
        3!=6       ⟹ 3 != 6
        y(0)       ⟹ $y(0)
        V = I*R    ⟹ $V = i * $R
        2j         ⟹ 2 * i
        sinx       ⟹ $sinx
        a[1]       ⟹ linalg1.vector_selector(1, $a)
        |a|b|c|    ⟹ abs($a) * $b * abs($c)
        !a < b     ⟹ not ($a < $b)
        7//2       ⟹ rounding1.floor(7 / 2)
        200 + 10%  ⟹ 200 + 10 / 100
        5%-3       ⟹ 5 / 100 - 3
        =-2^2      ⟹ -(2^2)
        LOG(x)     ⟹ transc1.log(10, $x)
        max(1,000) ⟹ max({1, 0})";
    check(&Reader::new(), &["ambiguous"], table);
}

#[test]
fn settings_say_what_a_name_is() {
    let reader = Reader::new().function("a").function("sin").variable("e").variable("x");
    check(
        &reader,
        &[],
        "a(b + c) + sin(1) + e + x(x + 1)^2 ⟹ $a($b + $c) + $sin(1) + $e + $x * ($x + 1)^2",
    );
    check(
        &Reader::new().log_base(2),
        &[],
        "log x + np.log(x) ⟹ transc1.log(2, $x) + transc1.ln($x)",
    );
    check(&Reader::new().log_base(symbol!("nums1", "e")), &[], "LOG(x) ⟹ transc1.ln($x)");
}

/// The answers are those of Python, SymPy and spreadsheets.
#[test]
fn values() {
    let table = "
        -7 % 3 + 7 % -3                      ⟹ 0
        fmod(-7, 3)                          ⟹ -1
        -7 // (2)                            ⟹ -4
        50% * 8 + 2½                         ⟹ 13/2
        [round(2.5), round(1.255, 2), int(-1.5)] ⟹ [2, 1.26, -1]
        [Math.round(2.5), Math.round(-2.5), np.round(2.5)] ⟹ [3, -2, 2]
        [ROUND(2.5), ROUND(-1.245; 2), INT(-1.5)] ⟹ [3, -1.25, -2]
        =IF(AND(1<2;2<>3);SUM(1;2;3);0)      ⟹ 6
        sum([1, 2]) + prod(k, k, 1, 4)       ⟹ 27
        Sum(k, (k, 1, n), (n, 1, 3))         ⟹ 10
        1 if 0 > 1 else 2 if 1 > 0 else 3    ⟹ 2
        0 > 1 ? 1 : 2                        ⟹ 2
        Piecewise((1, False), (2, True))     ⟹ 2
        [sign(-3), sign(0), Heaviside(0), frac(-1/4), clip(5, 0, 2)] ⟹ [-1, 0, 1/2, 3/4, 2]
        hypot(3, 4) + cbrt(-8) + log2(8)     ⟹ 6
        Subs(Derivative(x**3*y**2, (x, 2), y), (x, y), (1, 2)) ⟹ 24
        det([1, 2; 3, 4])                    ⟹ -2
        3.00000000000000000001 - 3           ⟹ 1/10^20";
    let evaluator = Evaluator::new().arithmetic(Arithmetic::Textbook);
    let value = |text| evaluator.evaluate(&from_str(text).unwrap()).unwrap().to_object();
    for (text, expected) in rows(table) {
        assert_eq!(value(text), value(expected), "{text}");
    }
}

#[test]
fn lines_have_their_own_positions_and_faults() {
    let items: Vec<_> =
        Reader::new().lines(true).read("# rates\r\na\u{a0}+ b # sum\r\n\r\n(c\r\nd").collect();
    let [Ok(first), Err(second), Ok(third)] = &items[..] else { panic!("{items:?}") };
    let lines = [first.position, second.position(), third.position].map(|it| it.unwrap().line);
    assert_eq!(lines, [2, 4, 5]);
    assert_eq!(
        from_str("Matrix([\n[1],\n[2]])\n  + b").unwrap(),
        from_str("Matrix([1, 2]) + b").unwrap()
    );
}
