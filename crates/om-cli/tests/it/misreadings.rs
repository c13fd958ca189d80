//! Formulas that invite a wrong answer get the right one, a warning or a refusal.

use crate::om;

#[track_caller]
fn says(arguments: &str, stdin: &str, status: i32, words: &str) {
    let run = om(arguments, stdin);
    assert!(run.status == status && run.stderr.contains(words), "{arguments}: {run:?}");
}

#[test]
fn a_column_is_a_variable_in_a_notation() {
    for (formula, table, last) in [
        ("E*x", "E,x\n2,3\n", "2,3,6"),
        ("E*I", "Beams\n\nE;I\n2;3\n", "2;3;6"),
        (r"\frac{e}{x}", "e,x\n6,3\n", "6,3,2"),
        ("exp(x)", "exp,x\n7,0\n", "7,0,1"),
    ] {
        let output = om(&format!("eval -e '{formula}' --table -"), table).clean();
        assert_eq!(output.lines().last(), Some(last));
    }
}

#[test]
fn an_unused_column_does_not_overrule_the_delimiter() {
    for table in ["Nr;a\n1.1;1,250\n", "Nr\ta\n1.1\t1,250\n", "Nr;a\n1.1;1\n1.2;1,250\n"] {
        says("eval -e '$a/2' --table -", table, 1, "ambiguous-number");
    }
}

#[test]
fn popcorn_that_looks_like_another_notation_is_pointed_out() {
    says("eval -e '[1, 2; 3, 4]'", "", 0, "--from infix");
    says("eval -e '2^{10}'", "", 1, "--from latex");
    om("eval -e '[($a := 2; $a), 3]'", "").clean();
}

#[test]
fn rounding_decides_no_comparison_under_textbook() {
    for tie in [r"\sin 30^\circ = \frac12", r"\cos 90^\circ = 0", r"\sqrt2\sqrt8 > 4"] {
        says(&format!("eval -e '{tie}'"), "", 1, "`compare` tells");
        says(&format!("eval --partial -e '{tie}'"), "", 1, "`compare` tells");
    }
    for truth in ["exp(-100) > 0", "sqrt(2) = sqrt(2)", "sqrt(2) < sqrt(2) + 1e-12"] {
        assert_eq!(om(&format!("eval --from infix -e '{truth}'"), "").clean(), "true\n");
    }
    assert_eq!(om("eval -e 'sin(pi) = 0'", "").clean(), "false\n");
}

#[test]
fn doubtful_derivatives_are_pointed_out() {
    says("eval -e 'diff(sin(x)/x,x,2)' --var x=1e-8", "", 1, "cancel");
    says("eval -e 'diff((exp(x)-1)/x,x)' --var x=1e-12", "", 1, "cancel");
    om("eval -e 'diff(sin)(1e12)'", "").clean();
    says("eval -e 'diff(x^3,x,n)' --var n=2 --var x=1", "", 0, "the order");
    says(r"eval -e '\frac{dy}{dx}' --var x=2 --var y=x^3", "", 0, "a constant");
    says(r"eval -e '\frac{dy}{dx}' --partial", "", 0, "a constant");
    says("eval -e 'diff(x^3,x)'", "", 1, "--partial");
}

#[test]
fn constants_stay_beside_unknowns_under_textbook() {
    let partial = |formula| om(&format!("eval --partial -e '{formula}'"), "").clean();
    assert_eq!(partial("diff(e^x,x)"), "e^$x\n");
    assert_eq!(partial(r"\frac{d}{dx}\sin(\pi x)"), "pi * cos(pi * $x)\n");
    assert_eq!(partial(r"2\pi"), "6.283185307179586\n");
}

#[test]
fn a_logarithm_near_one_keeps_its_digits_in_an_integral() {
    let value = om("eval --max-steps 1000000 -e 'Integral(ln(1+x^2)/x^2,(x,0,1))'", "").clean();
    let exact = std::f64::consts::FRAC_PI_2 - std::f64::consts::LN_2;
    assert!((value.trim().parse::<f64>().unwrap() - exact).abs() < 1e-12);
    says("eval --max-steps 1000000 -e 'Integral(ln(1+1/x),(x,1,oo))'", "", 1, "diverges");
    says("eval --max-steps 1000000 -e 'Integral(log10(1+1/x),(x,1,oo))'", "", 1, "diverges");
}

#[test]
fn atan2_is_written_as_that() {
    for (language, code) in [
        ("c", "atan2(y, x)\n"),
        ("javascript", "Math.atan2(y, x)\n"),
        ("numpy", "np.arctan2(y, x)\n"),
    ] {
        assert_eq!(om(&format!("convert -e 'atan2(y,x)' --to {language}"), "").clean(), code);
    }
}
