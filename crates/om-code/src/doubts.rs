//! Lines that are right, but that SymPy may compute wrongly.

use om_core::Diagnostic;

/// A warning if a `Sum` or `Product` in the SymPy `line` is rounded or compared. SymPy does that by
/// its digits, before it is added up, and so errs at or near a tie.
pub(crate) fn compared_series(line: &str) -> Option<Diagnostic> {
    // For each open bracket: the function it calls, and whether its contents are compared here.
    let mut open: Vec<(&str, bool)> = Vec::new();
    for (at, mark) in line.match_indices(['(', ',', ')']) {
        match (mark, open.as_mut_slice()) {
            ("(", outer) => {
                let path = line[..at].rsplit(|c: char| !c.is_alphanumeric() && c != '.').next();
                let name = path.and_then(|it| it.strip_prefix("sympy.")).unwrap_or_default();
                let is_compared = outer.last().is_some_and(|it| it.1);
                if is_compared && matches!(name, "Sum" | "Product") {
                    return Some(warning(name));
                }
                let compares = matches!(name, "floor" | "ceiling" | "Mod" | "sign" | "Max" | "Min");
                open.push((name, is_compared || compares));
            }
            (",", [.., ("Piecewise", _), ("", is_condition)]) => *is_condition = true,
            (")", _) => drop(open.pop()),
            _ => {}
        }
    }
    None
}

fn warning(name: &str) -> Diagnostic {
    let message = format!("SymPy may round or compare this `{name}` wrongly");
    Diagnostic::warning("compared-series", message)
        .with_help("a whole module computes a series of up to 1,000 terms first")
        .with_setting("standalone", None)
}
