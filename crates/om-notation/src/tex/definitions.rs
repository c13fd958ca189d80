//! `\newcommand` and its relatives, and `\DeclareOpenMath`, which gives a word a symbol.

use std::sync::Arc;

use om_core::wording::quote;
use om_core::{Diagnostic, Span, Symbol, Uri};
use rustc_hash::FxHashMap;

use super::tokens::{command_name, line_length};
use crate::problems::Result;
use crate::vocabulary::{Entry, Level, Operands, Role, Takes, Vocabulary};

pub(super) type Macros = FxHashMap<String, Macro>;

#[derive(Clone, Debug)]
pub(super) enum Macro {
    /// With a `default`, the first parameter is optional.
    Text { parameters: u8, default: Option<String>, body: Arc<str>, takes_star: bool },
    /// Another name for a built-in command.
    Alias(String),
    /// A `\def` with delimited parameters.
    TooHard,
}

#[derive(Debug)]
pub(super) enum Definition {
    Macro { name: String, meaning: Macro, replaces: bool },
    Let(String, String),
    Word(String, Entry),
}

const ROLES: [(&str, Role); 7] = [
    ("function", Role::Function(Takes::Several)),
    ("constant", Role::Constant),
    ("postfix", Role::Postfix),
    ("product", Role::Infix(Level::Product, Operands::Two)),
    ("sum", Role::Infix(Level::Sum, Operands::Two)),
    ("operation", Role::Infix(Level::Operation, Operands::Two)),
    ("relation", Role::Infix(Level::Relation, Operands::Two)),
];

/// What the user has taught the reader.
#[derive(Clone, Debug, Default)]
pub(crate) struct Definitions {
    pub(super) macros: Macros,
    pub vocabulary: Vocabulary,
}

impl Definitions {
    pub(super) fn add(&mut self, definition: Definition) {
        match definition {
            Definition::Macro { name, meaning, replaces } => {
                let is_known =
                    self.macros.contains_key(&name) || super::commands::find(&name).is_some();
                if replaces || !is_known {
                    self.macros.insert(name, meaning);
                }
            }
            Definition::Let(name, other) => {
                let meaning = self.macros.get(&other).cloned().unwrap_or(Macro::Alias(other));
                self.macros.insert(name, meaning);
            }
            Definition::Word(word, entry) => match word.parse() {
                Ok(sign) => drop(self.vocabulary.signs.insert(sign, entry)),
                Err(_) => drop(self.vocabulary.words.insert(word, entry)),
            },
        }
    }

    /// Adds each definition in `text`, which stands at `offset`. Whatever else is there is ignored.
    pub(crate) fn add_all(&mut self, text: &str, offset: usize) -> Result<()> {
        let mut at = 0;
        while let Some(found) = text[at..].find(['\\', '%']) {
            let (start, rest) = (at + found, &text[at + found..]);
            let name = command_name(&rest[1..]);
            at = start
                + if rest.starts_with('%') {
                    line_length(rest)
                } else if let Some(outcome) = Definition::at(name, rest) {
                    let moved = |span: Span| offset + start + span.start..offset + start + span.end;
                    let (definition, length) = outcome.map_err(|error| error.map_spans(moved))?;
                    self.add(definition);
                    length
                } else {
                    1 + name.len()
                };
        }
        Ok(())
    }
}

impl Definition {
    /// The definition that `text` starts with, and its length, if `command` there makes one.
    #[inline]
    pub(super) fn at(command: &str, text: &str) -> Option<Result<(Self, usize)>> {
        let read = match command {
            "newcommand" | "renewcommand" | "providecommand" | "DeclareRobustCommand" => {
                Cursor::new_command
            }
            "def" | "gdef" => Cursor::def,
            "let" => Cursor::alias,
            "DeclareMathOperator" => Cursor::operator,
            "DeclarePairedDelimiter" => Cursor::paired,
            "DeclareOpenMath" => Cursor::word,
            _ => return None,
        };
        let mut cursor = Cursor { text, at: 1 + command.len() };
        cursor.take('*');
        Some(read(&mut cursor).map(|definition| (definition, cursor.at)))
    }

    /// Whether `text` may hold one.
    pub(super) fn may_be_in(text: &str) -> bool {
        text.match_indices('\\').any(|(at, _)| {
            let name = command_name(&text[at + 1..]);
            name.ends_with("ommand")
                || name.starts_with("Declare")
                || matches!(name, "def" | "gdef" | "let")
        })
    }
}

/// The length of the group that `text` starts with, up to and with the `close` that ends it.
pub(super) fn group_length(text: &str, close: u8) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 1, 0_usize);
    loop {
        match *bytes.get(at)? {
            byte if byte == close && depth == 0 => return Some(at + 1),
            b'{' => depth += 1,
            b'}' => depth = depth.checked_sub(1)?,
            b'\\' => at += 1,
            b'%' => at += line_length(&text[at..]),
            _ => {}
        }
        at += 1;
    }
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    /// What follows blanks and comments.
    fn rest(&mut self) -> &'a str {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            if !rest.starts_with('%') {
                return rest;
            }
            self.at += line_length(rest);
        }
    }

    fn take(&mut self, c: char) -> bool {
        let is_next = self.rest().starts_with(c);
        self.at += usize::from(is_next);
        is_next
    }

    fn expected(&self, what: &str) -> Diagnostic {
        Diagnostic::error("unexpected-token", format!("expected {what} in this definition"))
            .at(0..self.text[..self.at].trim_end().len())
    }

    fn group(&mut self, close: u8) -> Result<&'a str> {
        let rest = self.rest();
        let unclosed = || Diagnostic::error("unclosed", "this argument is never closed");
        let length = group_length(rest, close);
        let length =
            length.ok_or_else(|| unclosed().with_label(self.at..self.at + 1, "opened here"))?;
        self.at += length;
        Ok(&rest[1..length - 1])
    }

    /// What is in braces, or one token.
    fn argument(&mut self) -> Result<&'a str> {
        let rest = self.rest();
        let length = match rest.chars().next() {
            Some('{') => return self.group(b'}'),
            None | Some('}') => return Err(self.expected("another argument")),
            // Packages have `@` in their names.
            Some('\\') => {
                1 + rest[1..]
                    .bytes()
                    .take_while(|it| it.is_ascii_alphabetic() || *it == b'@')
                    .count()
                    .max(command_name(&rest[1..]).len())
            }
            Some(c) => c.len_utf8(),
        };
        self.at += length;
        Ok(&rest[..length])
    }

    fn option(&mut self) -> Result<Option<&'a str>> {
        self.rest().starts_with('[').then(|| self.group(b']')).transpose()
    }

    /// The name of a command, or an active character.
    fn name(&mut self) -> Result<String> {
        let name = self.argument()?.trim();
        Ok(name.strip_prefix('\\').map_or_else(|| format!("active {name}"), String::from))
    }

    fn simple(name: String, parameters: u8, body: &str, takes_star: bool) -> Definition {
        let meaning = Macro::Text { parameters, default: None, body: body.into(), takes_star };
        Definition::Macro { name, meaning, replaces: true }
    }

    fn new_command(&mut self) -> Result<Definition> {
        let name = self.name()?;
        let count = self.option()?.map_or(Some(0), |count| count.trim().parse().ok());
        let parameters =
            count.filter(|it| *it <= 9).ok_or_else(|| self.expected("a number from 0 to 9"))?;
        let default = self.option()?.map(String::from);
        let meaning =
            Macro::Text { parameters, default, body: self.argument()?.into(), takes_star: false };
        Ok(Definition::Macro { name, meaning, replaces: !self.text.starts_with(r"\provide") })
    }

    fn def(&mut self) -> Result<Definition> {
        let name = self.name()?;
        let rest = self.rest();
        let pattern = &rest[..rest.find(['{', '\n', '\r']).unwrap_or(rest.len())];
        self.at += pattern.len();
        let (pattern, body) = (pattern.trim(), self.argument()?);
        Ok(match "#1#2#3#4#5#6#7#8#9".starts_with(pattern) {
            true => Self::simple(name, (pattern.len() / 2) as u8, body, false),
            false => Definition::Macro { name, meaning: Macro::TooHard, replaces: true },
        })
    }

    fn alias(&mut self) -> Result<Definition> {
        let name = self.name()?;
        self.take('=');
        let other = self.argument()?;
        Ok(match other.strip_prefix('\\') {
            Some(other) => Definition::Let(name, other.into()),
            None => Self::simple(name, 0, other, false),
        })
    }

    fn operator(&mut self) -> Result<Definition> {
        let name = self.name()?;
        Ok(Self::simple(name, 0, &format!(r"\operatorname{{{}}}", self.argument()?), false))
    }

    fn paired(&mut self) -> Result<Definition> {
        let name = self.name()?;
        let body = format!(r"\left{} #1\right{} ", self.argument()?, self.argument()?);
        Ok(Self::simple(name, 1, &body, true))
    }

    fn word(&mut self) -> Result<Definition> {
        let given = self.argument()?.trim();
        let Some(&(_, role)) = ROLES.iter().find(|(name, _)| *name == given) else {
            let help = format!("the roles are {}", ROLES.map(|(name, _)| name).join(", "));
            return Err(self.expected(&format!("a role, not {},", quote(given))).with_help(help));
        };
        let word = self.argument()?.trim().trim_start_matches('\\');
        if word.is_empty()
            || word.starts_with(|c: char| c.is_ascii_digit() || "()[]|.'".contains(c))
        {
            return Err(self.expected("a word, a command or a sign"));
        }
        let symbol = symbol(self.argument()?.trim()).ok_or_else(|| {
            self.expected("a symbol")
                .with_help("write `cd.name`, or `http://example.org/base/cd#name`")
        })?;
        Ok(Definition::Word(word.into(), Entry { role, symbol, sign: ' ' }))
    }
}

fn symbol(text: &str) -> Option<Symbol> {
    let Some((path, name)) = text.rsplit_once('#') else {
        let (cd, name) = text.split_once('.')?;
        return Symbol::new(cd, name).ok();
    };
    let (base, cd) = path.trim_end_matches('\\').rsplit_once('/')?;
    Some(Symbol::new(cd, name).ok()?.with_cdbase(&Uri::new(base).ok()?))
}
