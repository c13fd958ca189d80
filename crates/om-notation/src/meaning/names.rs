//! Variables, named so that the LaTeX writer prints them as they were written.

use om_core::{Name, Object, Symbol, symbol};

use super::{Interpreter, notation};
use crate::grammar::Nodes;
use crate::layout::{Gap, Kind, Node, Row};
use crate::problems::{Result, misplaced};
use crate::vocabulary::{Level, Role};
use om_core::letters::{Font, greek_name, styled};

const MACRON: char = '\u{304}';
const OVERLINE: char = '\u{305}';
pub(super) const ARROW: char = '\u{20D7}';
/// One, two and three dots.
const DOTS: [char; 3] = ['\u{307}', '\u{308}', '\u{20DB}'];

/// More accents than this on one letter make no name.
const MOST_ACCENTS: usize = 3;

const NUMBER_SETS: [(char, Symbol); 6] = [
    ('P', symbol!("setname1", "P")),
    ('N', symbol!("setname1", "N")),
    ('Z', symbol!("setname1", "Z")),
    ('Q', symbol!("setname1", "Q")),
    ('R', symbol!("setname1", "R")),
    ('C', symbol!("setname1", "C")),
];

fn push_letter(letter: char, name: &mut String) {
    match greek_name(letter) {
        Some(greek) => name.push_str(greek),
        None => name.push(letter),
    }
}

/// The order of the derivative that `accent` stands for.
pub(super) fn dots(accent: char) -> Option<usize> {
    DOTS.iter().position(|it| *it == accent).map(|at| at + 1)
}

impl<'t> Interpreter<'t> {
    /// Appends what `node` is called without its scripts, and returns its subscript. That may stand
    /// under its accent.
    fn push_stem(&self, node: &Node<'t>, name: &mut String) -> Option<Option<Row>> {
        let (mut inner, mut sub, mut accents) = (node, node.sub, Vec::new());
        while let Kind::Accent(accent, row) = inner.kind {
            let [only] = self.nodes_of(row) else { return None };
            let is_mark =
                accent != OVERLINE && dots(accent).is_none() && accents.len() < MOST_ACCENTS;
            if !is_mark
                || only.sup.is_some()
                || only.primes > 0
                || sub.is_some() && only.sub.is_some()
            {
                return None;
            }
            (inner, sub) = (only, sub.or(only.sub));
            accents.push(accent);
        }
        match inner.kind {
            Kind::Letter(letter, font) if !accents.is_empty() => {
                name.extend([styled(letter, font)].into_iter().chain(accents.into_iter().rev()));
            }
            // Where both occur, the upright letter is another thing, such as a unit.
            Kind::Letter(letter, Font::Upright)
                if letter.is_ascii()
                    && sub.is_none()
                    && self.survey.italic.has(letter)
                    && !self.is_bound_letter(letter) =>
            {
                name.extend(["normal-", letter.encode_utf8(&mut [0; 4])]);
            }
            Kind::Letter(letter, font) => push_letter(styled(letter, font), name),
            Kind::Word(text, _) | Kind::Function(text) if accents.is_empty() => {
                name.push_str(self.layout.text(text))
            }
            _ => return None,
        }
        Some(sub)
    }

    fn is_bound_letter(&self, letter: char) -> bool {
        self.find_bound(letter).is_some()
    }

    /// Whether the innermost variable that `letter` binds can be an index.
    fn find_bound(&self, letter: char) -> Option<bool> {
        // Looking further would make deep nesting quadratic.
        const MOST_LOOKED_AT: usize = 64;
        let mut buffer = [0; 4];
        let name = greek_name(letter).unwrap_or_else(|| letter.encode_utf8(&mut buffer));
        self.bound
            .iter()
            .rev()
            .take(MOST_LOOKED_AT)
            .find(|(bound, _)| bound.as_str() == name)
            .map(|it| it.1)
    }

    /// Appends a subscript that is a part of a name, and says whether it is one.
    fn push_subscript(&self, nodes: Nodes<'t>, name: &mut String) -> bool {
        let is_greek = |node: &Node<'_>| matches!(node.kind, Kind::Letter(letter, _) if greek_name(letter).is_some());
        name.push('_');
        for (index, node) in nodes.iter().enumerate() {
            let before = nodes[..index].last().filter(|it| !it.is(','));
            if node.has_scripts() {
                return false;
            }
            match before {
                Some(before) if !node.is(',') && (is_greek(before) || is_greek(node)) => {
                    name.push('_')
                }
                Some(_) if !node.is(',') && node.gap.has(Gap::SPACE) => name.push(' '),
                _ => {}
            }
            match node.kind {
                Kind::Letter(letter, Font::Math) if self.find_bound(letter) == Some(true) => {
                    return false;
                }
                Kind::Letter(letter, font) => push_letter(styled(letter, font), name),
                Kind::Number(text, _)
                | Kind::Word(text, _)
                | Kind::Prose(text)
                | Kind::Function(text) => {
                    name.push_str(self.layout.text(text));
                }
                Kind::Known(entry, text) if entry.sign == ' ' => {
                    name.push_str(self.layout.text(text))
                }
                _ if node.is(',') && before.is_some() && index + 1 < nodes.len() => name.push('_'),
                Kind::Known(entry, _)
                    if nodes.len() == 1 && node.level() != Some(Level::Separator) =>
                {
                    name.push(entry.sign)
                }
                _ => return false,
            }
        }
        true
    }

    /// The name that `node` has with its subscript, or else without, and then that subscript.
    pub(super) fn name_and_index(&self, node: &Node<'t>) -> Option<(Name, Option<Row>)> {
        if let (Kind::Letter(letter @ ('a'..='z' | 'A'..='Z'), Font::Math), None) =
            (node.kind, node.sub)
        {
            return Some((Name::new(letter.encode_utf8(&mut [0; 4])).ok()?, None));
        }
        let mut name = String::new();
        let sub = self.push_stem(node, &mut name)?;
        let stem = name.len();
        let index = sub.filter(|&sub| !self.push_subscript(self.nodes_of(sub), &mut name));
        if index.is_some() {
            name.truncate(stem);
        }
        Some((Name::escaping(&name).ok()?, index))
    }

    /// The name of a variable that `node` declares. Its superscript and primes are not looked at.
    pub(super) fn declared(&self, node: &Node<'t>) -> Result<Name> {
        let mut name = String::new();
        let whole = self
            .push_stem(node, &mut name)
            .filter(|sub| sub.is_none_or(|it| self.push_subscript(self.nodes_of(it), &mut name)));
        name.extend((0..node.primes).map(|_| '\''));
        let name = name.strip_prefix("normal-").unwrap_or(&name);
        whole
            .and_then(|_| Name::escaping(name).ok())
            .ok_or_else(|| misplaced(node.place, "expected the name of a variable here"))
    }

    /// The constant that `node` is without its superscript, if it is one.
    pub(super) fn constant(&self, node: &Node<'t>) -> Option<Symbol> {
        let Kind::Letter(letter, font) = node.kind else { return None };
        let symbol = match (letter, font, self.layout.script(node.sub)) {
            ('γ', _, [Node { kind: Kind::Letter('E', Font::Upright), .. }]) => {
                return Some(symbol!("nums1", "gamma"));
            }
            (_, _, [_, ..]) => return None,
            (_, Font::DoubleStruck, _) => {
                return NUMBER_SETS.into_iter().find(|it| it.0 == letter).map(|it| it.1);
            }
            ('e', Font::Math | Font::Italic | Font::Upright, _) => symbol!("nums1", "e"),
            ('i', Font::Math | Font::Italic | Font::Upright, _) => symbol!("nums1", "i"),
            ('π', Font::Math | Font::Italic | Font::Upright | Font::BoldItalic, _) => {
                symbol!("nums1", "pi")
            }
            _ => return None,
        };
        let is_set_apart = matches!(font, Font::Upright | Font::BoldItalic);
        let is_variable =
            self.is_bound_letter(letter) || self.vocabulary.is_variable(symbol.name());
        let is_constant = match is_set_apart {
            true => !is_variable || self.survey.italic.has(letter),
            false => !is_variable && !self.survey.set_apart.has(letter),
        };
        (is_constant && node.primes == 0).then_some(symbol)
    }

    /// What a name means with its subscript.
    pub(super) fn named(&mut self, node: &'t Node<'t>) -> Result<Object> {
        if let Some(constant) = self.constant(node) {
            return Ok(constant.into());
        }
        match (self.name_and_index(node), node.kind) {
            (Some((name, None)), _) => Ok(name.into()),
            (Some((name, Some(index))), _) => {
                let base = self.spanned(name.into(), node.place);
                self.indexed(base, index, node)
            }
            (None, Kind::Accent(accent, row)) => self.accented(accent, row, node),
            _ => Err(misplaced(node.place, "this is no name")),
        }
    }

    /// An accent that is no part of a name.
    fn accented(&mut self, accent: char, row: Row, node: &'t Node<'t>) -> Result<Object> {
        // In `\dot{x}_1`, the subscript belongs to the letter.
        let moved = match self.nodes_of(row) {
            [only] if only.is_name() && !only.has_scripts() && node.sub.is_some() => self
                .name_and_index(&Node { sub: node.sub, ..*only })
                .filter(|(_, index)| index.is_none()),
            _ => None,
        };
        let sub = node.sub.filter(|_| moved.is_none());
        let inner = match moved {
            Some((name, _)) => name.into(),
            None => self.row(row, node.place)?,
        };
        let is_function = matches!(self.nodes_of(row), [Node { kind: Kind::Known(entry, _), .. }]
            if matches!(entry.role, Role::Function(_)));
        let object = match accent {
            _ if is_function && dots(accent).is_some() => {
                return Err(misplaced(node.place, "this function has no argument under the dot"));
            }
            _ if let Some(order) = dots(accent) => self.time_derivative(order, inner)?,
            MACRON | OVERLINE => {
                let is_plain =
                    |it: &Node<'_>| it.is_name() && !matches!(it.kind, Kind::Letter('z' | 'w', _));
                if self.nodes_of(row).iter().all(is_plain) {
                    let help = r"write `\bar{x}` for a name of its own";
                    self.doubt(
                        node.place,
                        "a line above has several meanings",
                        "read as the complex conjugate",
                        help,
                    );
                }
                symbol!("complex1", "conjugate").apply([inner])
            }
            ARROW => notation!("over_arrow", inner),
            '\u{302}' => notation!("hat", inner),
            '\u{303}' => notation!("tilde", inner),
            _ => return Err(misplaced(node.place, "this accent has a meaning only on one letter")),
        };
        self.subscripted(object, sub, node)
    }
}
