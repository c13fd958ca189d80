//! What can be read off a piece of LaTeX without running it.

use om_core::letters::GREEK;

use crate::Precedence;
use crate::spelling::Edge;

const FRACTIONS: [&str; 3] = ["frac", "dfrac", "tfrac"];
const TALL: [&str; 15] = [
    "frac", "dfrac", "binom", "genfrac", "begin", "sum", "prod", "int", "iint", "iiint", "oint",
    "bigcup", "bigcap", "bigwedge", "bigvee",
];

/// The name of the command at the start of `after_backslash`, and the rest.
fn command(after_backslash: &str) -> (&str, &str) {
    let letters = after_backslash.bytes().take_while(u8::is_ascii_alphabetic).count();
    after_backslash.split_at(letters)
}

pub(super) fn start(markup: &str) -> Edge {
    let Some(rest) = markup.strip_prefix('\\') else {
        let is_digit = markup.starts_with(|c: char| c.is_ascii_digit());
        return if is_digit { Edge::Number } else { Edge::Plain };
    };
    match command(rest) {
        // Upright constants are letters like any other.
        ("mathrm", "{e}" | "{i}" | "{j}") => Edge::Plain,
        ("mathit" | "mathrm" | "mathsf" | "mathtt", _) => Edge::Word,
        ("overline", _) => Edge::Bar,
        (name, _) if name.starts_with("text") => Edge::Word,
        (name, _) if FRACTIONS.contains(&name) => Edge::Fraction,
        _ => Edge::Plain,
    }
}

pub(super) fn is_tall(markup: &str) -> bool {
    markup.split('\\').skip(1).any(|rest| TALL.contains(&command(rest).0))
}

/// Goes by the scripts at the end, because TeX refuses a second one of the same kind.
pub(super) fn precedence(markup: &str) -> Precedence {
    let (mut level, mut depth, mut awaits_script) = (Precedence::Atom, 0usize, false);
    for token in tokens(markup) {
        match token {
            "}" => depth = depth.saturating_sub(1),
            _ if depth > 0 => depth += usize::from(token == "{"),
            " " => {}
            "^" | "_" | "'" | "!" => {
                let script = if token == "_" { Precedence::Subscript } else { Precedence::Power };
                (level, awaits_script) = (level.min(script), matches!(token, "^" | "_"));
            }
            _ => {
                depth += usize::from(token == "{");
                if !std::mem::take(&mut awaits_script) && token != "{" {
                    level = Precedence::Atom;
                }
            }
        }
    }
    if start(markup) == Edge::Fraction { level.min(Precedence::Fraction) } else { level }
}

/// How tightly somebody's formula holds together, by what stands outside all its brackets.
pub(crate) fn loosest_operator(formula: &str) -> Precedence {
    let (mut level, mut depth, mut previous) = (Precedence::Atom, 0usize, "");
    let mut has_factor = false;
    for token in tokens(formula).filter(|token| *token != " ") {
        let is_digit = |token: &str| token.starts_with(|c: char| c.is_ascii_digit() || c == '.');
        let found = match token {
            "{" | "(" | "[" | r"\{" | r"\langle" | r"\lvert" | r"\lVert" | r"\begin" => {
                depth += 1;
                Precedence::Atom
            }
            "}" | ")" | "]" | r"\}" | r"\rangle" | r"\rvert" | r"\rVert" | r"\end" => {
                depth = depth.saturating_sub(1);
                Precedence::Atom
            }
            _ if depth > 0 || matches!(previous, "^" | "_") => Precedence::Atom,
            "," | ";" | ":" => Precedence::Assignment,
            r"\land" | r"\lor" | r"\implies" | r"\iff" | r"\to" | r"\mapsto" => Precedence::Binder,
            "=" | "<" | ">" | r"\le" | r"\leq" | r"\ge" | r"\geq" | r"\ne" | r"\neq" | r"\in" => {
                Precedence::Relation
            }
            r"\cup" | r"\cap" | r"\oplus" | r"\otimes" => Precedence::Operation,
            "+" | "-" | r"\pm" | r"\mp" => Precedence::Sum,
            "/" | "*" | r"\cdot" | r"\times" | r"\circ" => Precedence::Product,
            _ if is_digit(token) && is_digit(previous) => Precedence::Atom,
            _ if token.starts_with(char::is_alphanumeric) || is_greek_command(token) => {
                if std::mem::replace(&mut has_factor, true) {
                    Precedence::Product
                } else {
                    Precedence::Atom
                }
            }
            _ => Precedence::Atom,
        };
        (level, previous) = (level.min(found), token);
    }
    level
}

fn is_greek_command(token: &str) -> bool {
    GREEK.iter().any(|(_, name)| token.strip_prefix('\\') == Some(name))
}

pub(super) fn flaw(markup: &str) -> Option<&'static str> {
    let mut depth = 0usize;
    for token in tokens(markup) {
        match token {
            "{" => depth += 1,
            "}" if depth == 0 => return Some("a `}` has no `{` before it"),
            "}" => depth -= 1,
            "%" => return Some("a `%` would hide the rest of the formula; write `\\%`"),
            "\\" => return Some("a backslash at the end would take what follows"),
            _ => {}
        }
    }
    (depth > 0).then_some("a `{` is not closed")
}

/// Somebody's LaTeX on one line, without its comments and the delimiters of math mode.
pub(crate) fn embeddable(latex: &str) -> Result<String, &'static str> {
    let lines = latex.split(['\n', '\r']);
    let lines =
        lines.map(|line| tokens(line).take_while(|&token| token != "%").collect::<String>());
    let words = lines.collect::<Vec<_>>().join(" ");
    let line = words.split_whitespace().collect::<Vec<_>>().join(" ");
    let delimiters = [("$$", "$$"), ("$", "$"), (r"\(", r"\)"), (r"\[", r"\]")];
    let inside = delimiters.iter().find_map(|(a, z)| line.strip_prefix(a)?.strip_suffix(z));
    match inside.unwrap_or(&line).trim() {
        "" => Err("it is empty"),
        formula => flaw(formula).map_or_else(|| Ok(formula.to_owned()), Err),
    }
}

/// Breaks a line that TeX's input buffer might not hold, with comments that join it up again.
pub(super) fn folded(line: String) -> String {
    const LONGEST: usize = 10_000;
    if line.len() <= LONGEST {
        return line;
    }
    let (mut folded, mut line_start) = (String::with_capacity(line.len()), 0);
    for token in tokens(&line) {
        // TeX drops a space at the start of a line.
        if folded.len() - line_start >= LONGEST && token != " " {
            folded.push_str("%\n");
            line_start = folded.len();
        }
        folded.push_str(token);
    }
    folded
}

/// Commands and single characters.
pub(super) fn tokens(mut markup: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = |text: &str| text.chars().next().map(char::len_utf8);
        let length = match markup.strip_prefix('\\') {
            Some(rest) => 1 + command(rest).0.len().max(first(rest).unwrap_or(0)),
            None => first(markup)?,
        };
        let token;
        (token, markup) = markup.split_at(length);
        Some(token)
    })
}
