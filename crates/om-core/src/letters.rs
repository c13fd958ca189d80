//! Greek letters, fractions and Unicode's mathematical alphabets, on which the readers and the
//! writers of written mathematics must agree.

/// Those that have a command in TeX, which is also the name of their variable.
#[rustfmt::skip]
pub const GREEK: [(char, &str); 40] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ϵ', "epsilon"),
    ('ε', "varepsilon"), ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ϑ', "vartheta"),
    ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"),
    ('π', "pi"), ('ϖ', "varpi"), ('ρ', "rho"), ('ϱ', "varrho"), ('σ', "sigma"), ('ς', "varsigma"),
    ('τ', "tau"), ('υ', "upsilon"), ('ϕ', "phi"), ('φ', "varphi"), ('χ', "chi"), ('ψ', "psi"),
    ('ω', "omega"), ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"),
    ('Π', "Pi"), ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

/// Each run of Greek from U+1D6A8. Normalising would merge the variants, such as `ϵ` and `ε`.
const GREEK_RUN: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

pub fn greek_name(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|(greek, _)| *greek == letter).map(|(_, name)| *name)
}

/// The numerator and the denominator of a character such as `¾`.
pub fn vulgar_fraction(c: char) -> Option<[u8; 2]> {
    // A row for each denominator from 2, with each numerator in its place.
    const ROWS: [&str; 9] = ["½", "⅓⅔", "¼ ¾", "⅕⅖⅗⅘", "⅙   ⅚", "⅐", "⅛ ⅜ ⅝ ⅞", "⅑", "⅒"];
    if !matches!(c, '¼'..='¾' | '⅐'..='⅞') {
        return None;
    }
    ROWS.into_iter().zip(2..).find_map(|(row, below)| {
        row.chars().zip(1..).find(|(own, _)| *own == c).map(|(_, above)| [above, below])
    })
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Font {
    /// The italic of single letters.
    #[default]
    Math,
    Upright,
    /// The italic of words.
    Italic,
    Typewriter,
    Bold,
    BoldItalic,
    Script,
    Fraktur,
    DoubleStruck,
    Sans,
}

impl Font {
    /// Whether letters side by side are a word.
    pub fn makes_words(self) -> bool {
        matches!(self, Self::Upright | Self::Italic | Self::Typewriter | Self::Sans)
    }
}

const LATIN_START: u32 = 0x1D400;
const GREEK_START: u32 = 0x1D6A8;

/// The font of each run of 52 Latin letters, or `None` for a mixture that has its own letters only.
#[rustfmt::skip]
const LATIN_RUNS: [Option<Font>; 13] = [
    Some(Font::Bold), Some(Font::Math), Some(Font::BoldItalic), Some(Font::Script), None,
    Some(Font::Fraktur), Some(Font::DoubleStruck), None, Some(Font::Sans), None, None, None,
    Some(Font::Typewriter),
];
const GREEK_RUN_LENGTH: u32 = 58;
const GREEK_RUNS: [Font; 3] = [Font::Bold, Font::Math, Font::BoldItalic];

/// Letters that Unicode had before the runs, which have gaps in their places.
const EARLIER: [(Font, &str, &str); 4] = [
    (Font::Math, "ℎ", "h"),
    (Font::Script, "ℬℰℱℋℐℒℳℛℯℊℴ", "BEFHILMRego"),
    (Font::Fraktur, "ℭℌℑℜℨ", "CHIRZ"),
    (Font::DoubleStruck, "ℂℍℕℙℚℝℤ", "CHNPQRZ"),
];

/// Each of those letters, with its plain letter and its font.
fn earlier() -> impl Iterator<Item = (char, char, Font)> {
    EARLIER.into_iter().flat_map(|(font, styled, plain)| {
        styled.chars().zip(plain.chars()).map(move |(styled, plain)| (styled, plain, font))
    })
}

/// The plain letter and the font of a character from a mathematical alphabet.
pub fn unstyled(c: char) -> Option<(char, Font)> {
    let code = u32::from(c);
    match c {
        '\u{1D400}'..='\u{1D6A3}' => {
            let offset = (code - LATIN_START) as usize;
            Some((('A'..='Z').chain('a'..='z').nth(offset % 52)?, LATIN_RUNS[offset / 52]?))
        }
        '\u{1D6A8}'..='\u{1D755}' => {
            let offset = code - GREEK_START;
            let letter = GREEK_RUN.chars().nth((offset % GREEK_RUN_LENGTH) as usize)?;
            Some((letter, GREEK_RUNS[(offset / GREEK_RUN_LENGTH) as usize]))
        }
        '\u{1D7CE}'..='\u{1D7FF}' => {
            Some((char::from_digit((code - 0x1D7CE) % 10, 10)?, Font::Math))
        }
        '０'..='９' => Some((char::from_digit(code - u32::from('０'), 10)?, Font::Math)),
        '\u{2126}' => Some(('Ω', Font::Math)),
        '\u{2100}'..='\u{214F}' => {
            earlier().find(|it| it.0 == c).map(|(_, plain, font)| (plain, font))
        }
        _ => None,
    }
}

/// The character for `letter` in `font`. A font that tells no variables apart gives the letter.
pub fn styled(letter: char, font: Font) -> char {
    if matches!(font, Font::Math | Font::Upright | Font::Italic) {
        return letter;
    }
    if let Some((earlier, ..)) = earlier().find(|it| (it.1, it.2) == (letter, font)) {
        return earlier;
    }
    let code = if letter.is_ascii_alphabetic() {
        let run = LATIN_RUNS.iter().position(|run| *run == Some(font));
        let place = u32::from(letter) - if letter.is_ascii_uppercase() { 65 } else { 97 - 26 };
        run.map(|run| LATIN_START + 52 * run as u32 + place)
    } else {
        // TeX has one bold Greek.
        let place = GREEK_RUN.chars().position(|c| c == letter);
        place
            .filter(|_| matches!(font, Font::Bold | Font::BoldItalic))
            .map(|it| GREEK_START + it as u32)
    };
    code.and_then(char::from_u32).unwrap_or(letter)
}
