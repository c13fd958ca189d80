//! Letters that belong together.

use super::{Builder, Gap, Kind, Node, Text};
use crate::problems::ambiguous;
use crate::vocabulary::{Role, connective};
use om_core::letters::{Font, greek_name};

/// Units that are spelled like a function.
const UNITS: [&str; 2] = ["sec", "min"];

/// Commands whose letters are hardly ever a product.
const COMMANDS: [&str; 13] = [
    "sqrt", "frac", "cdot", "times", "infty", "left", "right", "alpha", "beta", "gamma", "theta",
    "lambda", "omega",
];

/// Functions that are typed with their argument and no backslash, as in `sinx`.
const RUN_TOGETHER: [&str; 5] = ["sin", "cos", "tan", "log", "ln"];

/// Functions that have no symbol, and whose letters are hardly ever a product.
const STATISTICS: [&str; 5] = ["Var", "Cov", "Corr", "sgn", "erf"];

/// No function's name is longer.
const LONGEST_NAME: usize = 8;

/// The variables that `\mathrm{dx}` is the differential of. `dm` and `dL` are units.
const INTEGRATION_VARIABLES: &str = "xyztuvrs";

impl<'t> Builder<'t> {
    pub(super) fn join_words(&mut self, nodes: &mut Vec<Node<'t>>) {
        let (mut read, mut written) = (0, 0);
        while read < nodes.len() {
            let before = nodes[..written].last();
            let (node, length) = self.word_at(&nodes[read..], before).unwrap_or((nodes[read], 1));
            nodes[written] = self.applied(node, nodes.get(read + length));
            (read, written) = (read + length, written + 1);
        }
        nodes.truncate(written);
    }

    /// Whether `word` is a function here, and no variable or unit.
    pub(crate) fn is_function_word(&self, word: &str) -> bool {
        self.vocabulary
            .word(word)
            .is_some_and(|entry| matches!(entry.role, Role::Function(_) | Role::Big(_)))
            && !self.vocabulary.is_variable(word)
            && !(UNITS.contains(&word)
                && self.last().is_some_and(|last| last.is_number() || last.is('/')))
    }

    /// `node` as a function, if MathML says that it is applied to `next`, which has no brackets.
    fn applied(&mut self, node: Node<'t>, next: Option<&Node<'t>>) -> Node<'t> {
        if !next.is_some_and(|next| next.gap.has(Gap::CALL) && !matches!(next.kind, Kind::Open(_)))
        {
            return node;
        }
        let name = match node.kind {
            Kind::Word(text, _) => text,
            Kind::Letter(letter, _) if letter != 'd' => match greek_name(letter) {
                Some(name) => self.store_text(name),
                None => self.layout.store_text([letter]),
            },
            _ => return node,
        };
        Node { kind: Kind::Function(name), ..node }
    }

    /// How many italic letters at the start of `nodes` spell the longest name that the user gave.
    fn declared_length(&self, nodes: &[Node<'t>]) -> Option<usize> {
        if self.vocabulary.stems.is_empty() {
            return None;
        }
        let (mut stem, mut longest) = (String::new(), None);
        for (index, node) in nodes.iter().enumerate() {
            let Kind::Letter(letter, Font::Math) = node.kind else { break };
            stem.push(letter);
            let is_tight =
                index == 0 || !nodes[index - 1].has_scripts() && node.gap == Gap::default();
            match self.vocabulary.stems.get(&stem).filter(|_| is_tight) {
                Some(true) if index > 0 => longest = Some(index + 1),
                Some(_) => {}
                None => break,
            }
        }
        longest
    }

    /// The function that the italic letters `text` spell, as in `sin(x)` and `sinx`, and its length.
    fn unescaped_function(
        &mut self,
        nodes: &[Node<'t>],
        text: Text,
        is_whole: bool,
    ) -> Option<(Node<'t>, usize)> {
        let letters = self.layout.text(text);
        let after = nodes.get(letters.chars().count());
        let is_called = after.is_some_and(|it| matches!(it.kind, Kind::Open(_) | Kind::Bar(_)));
        let function = |word| {
            self.vocabulary.word(word).filter(|it| {
                matches!(it.role, Role::Function(_)) && !self.vocabulary.is_variable(word)
            })
        };
        let has_operand = is_called && (letters.len() > 2 || letters == "ln")
            || is_whole && letters.len() > 2 && after.is_some_and(Node::starts_operand);
        let start = RUN_TOGETHER.into_iter().find(|it| {
            is_whole && letters.strip_prefix(it).is_some_and(|rest| rest.chars().count() == 1)
        });
        let (word, kind) = match (function(letters), start) {
            (Some(entry), _) if has_operand => (letters, Some(Kind::Known(entry, text))),
            (None, Some(word)) => (word, Some(Kind::Known(function(word)?, Text::default()))),
            _ if is_called && STATISTICS.contains(&letters) => {
                (letters, Some(Kind::Function(text)))
            }
            _ if is_whole && COMMANDS.contains(&letters) => (letters, None),
            _ => return None,
        };
        let node = Node::spanning(kind.unwrap_or(Kind::Empty), &nodes[0], &nodes[word.len() - 1]);
        let command = if STATISTICS.contains(&word) {
            format!("operatorname{{{word}}}")
        } else {
            word.into()
        };
        let (length, help) = (
            word.len(),
            format!("write `\\{command}`, or put spaces between the letters of a product"),
        );
        let label = if kind.is_some() { "read as the function" } else { "read as a product" };
        self.warn(ambiguous(node.place, "these letters spell a name", label, &help));
        kind.map(|_| (node, length))
    }

    /// The word that `nodes` start with, and how many it takes.
    fn word_at(
        &mut self,
        nodes: &[Node<'t>],
        before: Option<&Node<'t>>,
    ) -> Option<(Node<'t>, usize)> {
        let Kind::Letter(first, font) = nodes[0].kind else { return None };
        let second = nodes.get(1).filter(|_| !nodes[0].has_scripts())?;
        if let Some(length) = self.declared_length(nodes) {
            let letter =
                |node: &Node<'_>| if let Kind::Letter(c, _) = node.kind { Some(c) } else { None };
            let text = self.layout.store_text(nodes[..length].iter().filter_map(letter));
            return Some((
                Node::spanning(Kind::Word(text, Font::Italic), &nodes[0], &nodes[length - 1]),
                length,
            ));
        }
        if first == 'Δ'
            && let Kind::Letter(letter, Font::Math) = second.kind
            && !second.gap.has(Gap::TIMES | Gap::SPACE)
            && !self.vocabulary.is_variable("Delta")
            && !matches!(nodes.get(2).map(|it| it.kind), Some(Kind::Letter('A'..='Z', _)) if letter.is_ascii_uppercase())
        {
            let text = self.layout.store_text([first, letter]);
            return Some((Node::spanning(Kind::Word(text, Font::Math), &nodes[0], second), 2));
        }
        let breaks = match font {
            Font::Math => Gap::EDGE | Gap::SPACE | Gap::TIMES | Gap::BLANK,
            _ => Gap::EDGE | Gap::SPACE | Gap::TIMES,
        };
        let character = |node: &Node<'_>| match node.kind {
            Kind::Letter(c, its) if its == font => Some(c),
            Kind::Digit(c) if font.makes_words() => Some(c),
            _ => None,
        };
        let goes_on = |pair: &[Node<'_>]| {
            !pair[0].has_scripts() && !pair[1].gap.has(breaks) && character(&pair[1]).is_some()
        };
        let most = if font.makes_words() { usize::MAX } else { LONGEST_NAME };
        let length = 1 + nodes.windows(2).take(most).take_while(|pair| goes_on(pair)).count();
        if length == 1 || !(font.makes_words() || font == Font::Math) {
            return None;
        }
        let start = self.layout.text.len();
        let text = self.layout.store_text(nodes[..length].iter().filter_map(character));
        let (word, after) = (self.layout.text(text), nodes.get(length));
        let is_called = after.is_some_and(|it| matches!(it.kind, Kind::Open(_) | Kind::Bar(_)));
        let entry = self.vocabulary.word(word).filter(|_| !self.vocabulary.is_variable(word));
        let node = |kind| Node::spanning(kind, &nodes[0], &nodes[length - 1]);
        if font == Font::Math {
            let is_whole = before.and_then(character).is_none() || nodes[0].gap.has(breaks);
            let found = self.unescaped_function(nodes, text, is_whole);
            if found.is_none() {
                self.layout.text.truncate(start);
            }
            return found;
        }
        let is_differential = |c| INTEGRATION_VARIABLES.contains(c) || greek_name(c).is_some();
        if (first, length) == ('d', 2)
            && font == Font::Upright
            && character(second).is_some_and(is_differential)
        {
            return None;
        }
        let is_unit = UNITS.contains(&word)
            && !is_called
            && match after {
                Some(after) => {
                    matches!(after.kind, Kind::Close(_))
                        || after.level().is_some() && !after.is_sign()
                        || before.is_some_and(Node::is_number) && after.is_sign()
                }
                None => before.is_some(),
            };
        let is_sentence =
            font == Font::Upright && before.is_some() && !word.starts_with(char::is_uppercase);
        let entry = entry.filter(|_| font == Font::Upright && !is_unit);
        let entry = entry.or_else(|| connective(word).filter(|_| is_sentence && after.is_some()));
        Some((node(entry.map_or(Kind::Word(text, font), |entry| Kind::Known(entry, text))), length))
    }
}
