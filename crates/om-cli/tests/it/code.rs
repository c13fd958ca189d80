//! `--to numpy`, `sympy`, `c` and `javascript`.

use crate::{folder_with, om, om_in};

#[test]
fn each_object_is_a_line_or_a_function_of_one_module() {
    let formulas = "$x / 2\n$y = factorial($n)\nfactorial(3)\n";
    assert_eq!(om("convert --lines --to sympy", formulas).clean().lines().count(), 3);
    let module = om("convert --lines --to javascript --standalone --strict", formulas).clean();
    let heads: Vec<_> = module.lines().filter(|line| line.contains("function ")).collect();
    let exported = ["export function f1(x) {", "export function y(n) {", "export function f3() {"];
    assert_eq!(heads, [&["function factorial(n) {"][..], &exported].concat());
}

#[test]
fn the_extension_chooses_the_language() {
    let folder = folder_with(&[("in.pop", "sin($x)")]);
    for (file, code) in [("f.py", "np.sin(x)\n"), ("f.c", "sin(x)\n"), ("f.mjs", "Math.sin(x)\n")] {
        om_in(folder.path(), &format!("convert in.pop -o {file}"), "").clean();
        assert_eq!(std::fs::read_to_string(folder.path().join(file)).unwrap(), code);
    }
}

#[test]
fn a_missing_symbol_leaves_no_half_module() {
    let formulas = "1\nspecial.erf($x)\n3\n";
    let stopped = om("convert --lines --to c --standalone", formulas);
    assert_eq!((stopped.status, stopped.stdout.as_str()), (1, ""));
    assert!(
        stopped.stderr.contains("no C code for `special.erf`") && stopped.stderr.contains(":2:1")
    );
    let rest = om("convert --lines --to c --standalone --keep-going", formulas);
    assert_eq!((rest.status, rest.stdout.matches("(void)").count()), (1, 2));
}

#[test]
fn a_phrasebook_is_a_file_or_a_folder_and_is_never_replaced() {
    let books = [("a.toml", "symbols.my.f = 'first'"), ("b.toml", "symbols.my.f = 'second'")];
    let folder = folder_with(&books);
    let run =
        |options: &str| om_in(folder.path(), &format!("convert -e my.f(1) --to c {options}"), "");
    assert_eq!(run("--phrasebook a.toml").clean(), "first(1.0)\n");
    assert_eq!(run("--phrasebook .").clean(), "second(1.0)\n");
    assert_eq!(run("--phrasebook missing.toml").status, 2);
    assert_eq!(run("--phrasebook a.toml -o a.toml").status, 2);
    assert_eq!(run("--phrasebook a.toml --no-default-phrasebook").status, 2);
}

#[test]
fn the_limits_apply() {
    let run = om("convert -e 'sum(1..100, lambda[$k -> $k])' --to c --max-expansion 50", "");
    assert!(run.status == 1 && run.stderr.contains("--max-expansion"), "{run:?}");
}

#[test]
fn an_odd_root_that_is_written_as_a_power_stays_real() {
    let cases = [
        ("convert -e 'x^(1/3)' --to c", "cbrt(x)"),
        (r"convert -e 'x^{\frac{2}{3}}' --to c", "pow(fabs(x), 2.0 / 3.0)"),
        ("convert -e 'x^-0.2' --to c", "(x < 0.0 ? -1.0 : 1.0) * pow(fabs(x), -0.2)"),
        ("convert -e 'x^(1 - 2/3)' --to numpy", "np.cbrt(x)"),
        ("convert --from infix -e '(-8)^(1/3)' --to sympy", "sympy.real_root(-8, 3)"),
        ("eval --partial -e 'x^(1/n)' --var n=3 --to c", "cbrt(x)"),
        // No negative number has these powers, or has them under the input's arithmetic.
        (
            "convert -e 'x^0.25 + x^(6/3) + x^(1/0)' --to c",
            "pow(x, 0.25) + pow(x, 6.0 / 3.0) + pow(x, 1.0 / 0.0)",
        ),
        ("convert -e '(x^2 + 1)^(1/3)' --to c", "pow(pow(x, 2.0) + 1.0, 1.0 / 3.0)"),
        ("convert -e '$x^(1/3)' --to c", "pow(x, 1.0 / 3.0)"),
        ("convert --from sbml-infix -e 'x^0.2' --to c", "pow(x, 0.2)"),
    ];
    for (arguments, line) in cases {
        assert_eq!(om(arguments, "").clean().trim_end(), line, "{arguments}");
    }
    let symbolic = om("convert -e 'x^(1/3)' --to sympy", "");
    assert_eq!(symbolic.stdout, "x**sympy.Rational(1, 3)\n");
    assert!(symbolic.stderr.starts_with("warning[other-arithmetic]"), "{}", symbolic.stderr);
}
