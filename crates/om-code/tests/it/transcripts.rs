//! A snapshot for each file of cases. A case is one line of Popcorn.

use std::fmt::Write;

use om_code::{Language, Writer};

use crate::{LANGUAGES, written};

fn transcript(cases: &str, languages: &[Language], standalone: bool) -> String {
    let mut text = String::new();
    for case in cases.lines().filter(|line| !line.is_empty()) {
        writeln!(text, "== {case}").unwrap();
        for &language in languages {
            let code = written(&Writer::new(language).standalone(standalone), case);
            match standalone {
                true => write!(text, "-- {language}\n{code}").unwrap(),
                false => write!(text, "{language:10}  {code}").unwrap(),
            }
        }
    }
    text
}

#[test]
fn lines() {
    insta::assert_snapshot!(transcript(include_str!("cases/lines.txt"), &LANGUAGES, false));
}

#[test]
fn modules() {
    insta::assert_snapshot!(transcript(include_str!("cases/modules.txt"), &LANGUAGES, true));
}

#[test]
fn symbolic() {
    let cases = include_str!("cases/symbolic.txt");
    insta::assert_snapshot!(transcript(cases, &[Language::SymPy], false));
}

#[test]
fn refusals() {
    insta::assert_snapshot!(transcript(include_str!("cases/refusals.txt"), &[Language::C], false));
}

#[test]
fn a_line_of_sympy_warns_of_a_series_that_is_rounded_or_compared() {
    let warns = |formula: &str| {
        let formula = formula.replace('S', "sum(1..$n, lambda[$k -> 1 / $k])");
        written(&Writer::new(Language::SymPy), &formula).contains("warning[compared-series]")
    };
    for formula in ["floor(1 + S)", "remainder(S, 3)", "piecewise(piece(1, S < 2), otherwise(0))"] {
        assert!(warns(formula), "{formula}");
    }
    for formula in ["floor($x) + S", "piecewise(piece(S, $n > 0), otherwise(S))"] {
        assert!(!warns(formula), "{formula}");
    }
}
