//! The table of commands. Those for signs, functions and Greek letters are in the vocabulary.

use std::sync::LazyLock;

use om_core::letters::GREEK;
use rustc_hash::FxHashMap;

use crate::layout::{Bracket, Gap};
use crate::vocabulary::{NEGATIONS, SIGNS, known_words};
use om_core::letters::Font;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Character(char),
    /// A word that the vocabulary knows.
    Word,
    Space(Gap),
    /// It changes only how things look, and has so many arguments of that kind.
    Looks(u8),
    /// A space whose width is an argument, or follows as in `\kern 3pt`.
    Skip {
        is_braced: bool,
    },
    /// Its argument, in a font.
    Styled(Font),
    /// It sets the font for the rest of the group.
    Switch(Font),
    Bold,
    Text(Font),
    OperatorName,
    MathOp,
    /// Its last argument, after so many that are about looks.
    Wrapper(u8),
    /// Its argument, crossed out. A script on that is a note, and no power.
    Cancel,
    Accent(char),
    /// A brace over or under its argument, whose script is a note.
    Brace,
    /// A note, and what it is set on.
    Stack,
    /// An arrow with notes.
    Arrow(char),
    Fraction,
    Binomial,
    /// `\over` if it has a rule, and `\choose` if not.
    Over {
        has_rule: bool,
    },
    Root,
    Left,
    Right,
    /// It sizes a delimiter, and may say on which side that is.
    Big(Option<Side>),
    Delimiter(Bracket, Side),
    /// Its argument between two delimiters.
    Fenced(Bracket, Bracket),
    Not,
    Modulus,
    Begin,
    End,
    Break,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Middle,
    Right,
}

use Command::*;

#[rustfmt::skip]
const COMMANDS: &[(&str, Command)] = &[
    ("{ lbrace", Character('{')), ("} rbrace", Character('}')), ("lbrack", Character('[')),
    ("rbrack", Character(']')), ("lparen lgroup", Character('(')), ("rparen rgroup", Character(')')),
    ("langle lang", Character('⟨')), ("rangle rang", Character('⟩')), ("lfloor", Character('⌊')),
    ("rfloor", Character('⌋')), ("lceil", Character('⌈')), ("rceil", Character('⌉')),
    ("vert", Character('|')), ("| Vert", Character('‖')), ("colon", Character(':')),
    ("prime", Character('\'')), ("_", Character('_')), ("ell", Character('ℓ')),
    ("hbar hslash", Character('ℏ')), ("aleph", Character('ℵ')), ("varkappa", Character('ϰ')),
    ("imath", Character('i')), ("jmath", Character('j')), ("omicron", Character('o')),
    ("triangle bigtriangleup varDelta", Character('Δ')), ("varGamma", Character('Γ')),
    ("varTheta", Character('Θ')), ("varLambda", Character('Λ')), ("varSigma", Character('Σ')),
    ("varPhi", Character('Φ')), ("varPsi", Character('Ψ')), ("varOmega", Character('Ω')),
    ("AA", Character('Å')), ("ldotp", Character('.')), ("searrow", Character('↓')),
    ("nearrow", Character('↑')), ("therefore", Character('⟹')),
    ("R Reals reals", Character('ℝ')), ("N natnums", Character('ℕ')), ("Z", Character('ℤ')),
    ("Q", Character('ℚ')), ("C Complex", Character('ℂ')), ("dd differentialD", Character('ⅆ')),
    ("exponentialE", Character('ⅇ')), ("imaginaryI", Character('ⅈ')),
    ("lvert", Delimiter(Bracket::Bar, Side::Left)), ("rvert", Delimiter(Bracket::Bar, Side::Right)),
    ("lVert", Delimiter(Bracket::DoubleBar, Side::Left)),
    ("rVert", Delimiter(Bracket::DoubleBar, Side::Right)),
    ("abs", Fenced(Bracket::Bar, Bracket::Bar)), ("norm", Fenced(Bracket::DoubleBar, Bracket::DoubleBar)),
    ("floor", Fenced(Bracket::Floor, Bracket::Floor)), ("ceil", Fenced(Bracket::Ceiling, Bracket::Ceiling)),
    ("bra", Fenced(Bracket::Angle, Bracket::Bar)), ("ket", Fenced(Bracket::Bar, Bracket::Angle)),
    ("braket", Fenced(Bracket::Angle, Bracket::Angle)),
    ("dim deg hom Pr", Word),
    (", : ; > space thinspace medspace thickspace enspace enskip nobreakspace", Space(Gap::SPACE)),
    ("quad qquad", Space(Gap::QUAD)),
    ("! / - negthinspace negmedspace negthickspace displaystyle textstyle scriptstyle \
      scriptscriptstyle limits nolimits displaylimits nonumber notag mathstrut strut relax \
      allowbreak nobreak hfill hfil hline protect tiny scriptsize footnotesize small normalsize \
      large Large LARGE huge Huge boldmath unboldmath xspace qedhere checkmark displaybreak", Looks(0)),
    ("label tag color phantom vphantom hphantom vspace cline intertext shortintertext noalign", Looks(1)),
    ("rule", Looks(2)),
    ("hspace mspace", Skip { is_braced: true }), ("kern mkern hskip mskip", Skip { is_braced: false }),
    ("mathrm mathup", Styled(Font::Upright)), ("mathit", Styled(Font::Italic)),
    ("mathnormal", Styled(Font::Math)), ("mathtt", Styled(Font::Typewriter)),
    ("mathbf bold", Styled(Font::Bold)), ("mathcal mathscr", Styled(Font::Script)),
    ("mathfrak frak", Styled(Font::Fraktur)), ("mathbb Bbb mathds", Styled(Font::DoubleStruck)),
    ("mathsf", Styled(Font::Sans)), ("boldsymbol bm pmb", Bold),
    ("rm", Switch(Font::Upright)), ("it", Switch(Font::Italic)), ("bf", Switch(Font::Bold)),
    ("tt", Switch(Font::Typewriter)), ("sf", Switch(Font::Sans)), ("cal", Switch(Font::Script)),
    ("text textrm textnormal textup textsc textsf mbox hbox", Text(Font::Upright)),
    ("textit emph", Text(Font::Italic)), ("textbf", Text(Font::Bold)), ("texttt", Text(Font::Typewriter)),
    ("operatorname", OperatorName), ("mathop", MathOp),
    ("boxed ensuremath mathord mathbin mathrel mathopen mathclose mathpunct mathinner smash \
      substack mathclap mathllap mathrlap lefteqn underline vcenter", Wrapper(0)),
    ("cancel bcancel xcancel", Cancel),
    ("textcolor cancelto", Wrapper(1)),
    ("hat widehat", Accent('\u{302}')), ("tilde widetilde", Accent('\u{303}')),
    ("bar", Accent('\u{304}')), ("overline", Accent('\u{305}')), ("breve", Accent('\u{306}')),
    ("dot", Accent('\u{307}')), ("ddot", Accent('\u{308}')), ("dddot", Accent('\u{20DB}')),
    ("check", Accent('\u{30C}')), ("acute", Accent('\u{301}')), ("grave", Accent('\u{300}')),
    ("mathring", Accent('\u{30A}')), ("vec overrightarrow", Accent('\u{20D7}')),
    ("underbrace overbrace", Brace), ("overset underset stackrel", Stack),
    ("xrightarrow", Arrow('→')), ("xleftarrow", Arrow('←')),
    ("frac dfrac tfrac cfrac nicefrac sfrac", Fraction), ("binom dbinom tbinom", Binomial),
    ("over", Over { has_rule: true }), ("choose", Over { has_rule: false }), ("sqrt", Root),
    ("left mleft", Left), ("right mright", Right), ("big Big bigg Bigg", Big(None)),
    ("bigl Bigl biggl Biggl", Big(Some(Side::Left))), ("bigr Bigr biggr Biggr", Big(Some(Side::Right))),
    ("middle bigm Bigm biggm Biggm", Big(Some(Side::Middle))),
    ("not", Not), ("pmod", Modulus), ("begin", Begin), ("end", End), ("\\ cr newline", Break),
];

static BY_NAME: LazyLock<FxHashMap<&'static str, Command>> = LazyLock::new(|| {
    let signs = SIGNS.iter().map(|(names, entry)| (*names, Character(entry.sign)));
    let negations = NEGATIONS.iter().map(|&(sign, names, _)| (names, Character(sign)));
    let greek = GREEK.iter().map(|&(letter, name)| (name, Character(letter)));
    // Of two with one name, such as the word and the sign `div`, the later counts.
    let rows = known_words().map(|word| (word, Word)).chain(signs).chain(negations).chain(greek);
    let rows = rows.chain(COMMANDS.iter().copied());
    let blanks = [" ", "\t", "\n", "\r"].map(|name| (name, Space(Gap::SPACE)));
    let named = |(names, command): (&'static str, Command)| {
        names.split_whitespace().map(move |it| (it, command))
    };
    rows.flat_map(named).chain(blanks).collect()
});

pub(super) fn find(name: &str) -> Option<Command> {
    BY_NAME.get(name).copied()
}

/// The names of all commands, in order.
pub(super) fn names() -> Vec<&'static str> {
    let mut names: Vec<_> = BY_NAME.keys().copied().collect();
    names.sort_unstable();
    names
}
