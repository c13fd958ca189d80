//! About how wide things are in Computer Modern at 10 points.

use om_core::letters::GREEK;

/// TeX's four sizes of mathematics.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Style {
    Display,
    Text,
    Script,
    Tiny,
}

impl Style {
    pub(super) fn of_fraction(self) -> Self {
        if self == Self::Display { Self::Text } else { self.of_script() }
    }

    pub(super) fn of_script(self) -> Self {
        if self <= Self::Text { Self::Script } else { Self::Tiny }
    }

    fn scale(self) -> f32 {
        match self {
            Self::Display | Self::Text => 1.0,
            Self::Script => 0.8,
            Self::Tiny => 0.7,
        }
    }
}

/// What a token is to a line break, from the best place for one after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Connective,
    Punctuation,
    Relation,
    Sum,
    Product,
    Opening,
    Closing,
    Other,
}

pub(super) fn role(token: &str) -> Role {
    match token.strip_prefix('\\').unwrap_or(token) {
        _ if matches!(token, "," | ";") => Role::Punctuation,
        "land" | "lor" | "implies" | "iff" | "veebar" | "barwedge" | "odot" => Role::Connective,
        "=" | "<" | ">" | "leq" | "geq" | "neq" | "approx" | "equiv" | "sim" | "simeq" | "in"
        | "notin" | "subset" | "subseteq" | "nsubseteq" | "to" | "mapsto" | "mid" | "propto"
        | "ll" | "gg" => Role::Relation,
        "+" | "-" | "pm" | "cup" | "cap" | "setminus" | "oplus" => Role::Sum,
        "cdot" | "times" | "circ" | "otimes" | "bmod" => Role::Product,
        _ => match token {
            "(" | "[" | r"\{" | r"\langle" | r"\lvert" | r"\lVert" | r"\lfloor" | r"\lceil" => {
                Role::Opening
            }
            ")" | "]" | r"\}" | r"\rangle" | r"\rvert" | r"\rVert" | r"\rfloor" | r"\rceil" => {
                Role::Closing
            }
            _ => Role::Other,
        },
    }
}

pub(super) fn is_greek(token: &str) -> bool {
    token.strip_prefix('\\').is_some_and(|name| GREEK.iter().any(|(_, greek)| *greek == name))
}

/// The width of a character or command, with the space that TeX puts around it. `font` is the
/// command that it stands in, if any.
pub(super) fn width(token: &str, font: &str, style: Style) -> f32 {
    let space = |points| if style <= Style::Text { points } else { 0.0 };
    let in_text = font.starts_with(r"\text");
    let width = match (token, role(token)) {
        (" ", _) if !in_text => 0.0,
        _ if font.ends_with("tt") => 5.25,
        (" " | r"\ ", _) => 3.4,
        ("," | ";" | "." | ":" | "!" | "'" | "-", _) if in_text => 3.0,
        (r"\implies" | r"\iff", _) => 29.0,
        (_, Role::Connective | Role::Sum) => 7.8 + space(4.4),
        (_, Role::Relation) => 7.8 + space(5.6),
        (r"\cdot", _) => 2.8 + space(4.4),
        (_, Role::Product) => 7.8 + space(4.4),
        (_, Role::Punctuation) => 2.8 + space(1.7),
        (_, Role::Opening | Role::Closing) => 4.0,
        (r"\," | r"\;" | "." | "!" | "'" | "|", _) => 2.8,
        (r"\quad" | r"\infty", _) => 10.0,
        (r"\_", _) => 3.6,
        (r"\displaystyle" | r"\textstyle" | r"\not", _) => 0.0,
        (r"\sin" | r"\cos" | r"\tan" | r"\exp" | r"\log" | r"\sum" | r"\prod", _) => 16.0,
        _ if is_greek(token) => 6.2,
        _ if token.starts_with(r"\arc") => 29.0,
        _ if token.starts_with('\\') && token.len() > 2 => 11.0,
        _ => character(token, font),
    };
    width * style.scale()
}

fn character(token: &str, font: &str) -> f32 {
    let upright = match token {
        "m" | "w" => 8.0,
        "i" | "j" | "l" => 2.9,
        "f" | "r" | "s" | "t" | "I" => 3.9,
        "M" | "W" => 9.7,
        _ if token.starts_with(|c: char| c.is_ascii_digit()) => return 5.0,
        _ if token.starts_with(|c: char| c.is_ascii_uppercase()) => 7.3,
        _ => 5.1,
    };
    if font.is_empty() || font.ends_with("bf") { upright * 1.12 } else { upright }
}
