//! Patterns: what follows a symbol in Popcorn, with captures, such as `($a, fns1.lambda[$x -> $e])`.

use std::ops::RangeInclusive;

use om_core::Symbol;
use om_core::wording::quote;

use super::scanner::Scanner;
use om_core::phrasebook::Mistake;

/// What every form can use without capturing it, ahead of its captures.
pub(crate) const GIVEN: [&str; 3] = ["head", "name", "cd"];
pub(crate) const MOST_CAPTURES: usize = 16;
const MOST_NESTING: usize = 32;

pub(crate) struct Pattern {
    pub(crate) root: Node,
    /// Whether it has two suffixes, as in `($f)($x)`.
    pub(crate) is_curried: bool,
    pub(crate) captures: Vec<Capture>,
}

pub(crate) struct Capture {
    pub(crate) name: Box<str>,
    pub(crate) is_list: bool,
    /// Whether it holds variables that the notation binds.
    pub(crate) binds: bool,
    /// A bit for each capture whose variables are bound in this one.
    pub(crate) scope: u16,
}

pub(crate) enum Node {
    /// The symbol or variable that the form belongs to.
    Head,
    Any,
    Capture(usize, Option<Guard>),
    /// A capture that came before. It matches the same variables, symbols or numbers.
    Again(usize),
    Symbols(Vec<Symbol>),
    Integer(i64),
    Application(Box<Node>, List),
    /// An application to so many arguments, which are the first capture.
    Arguments(RangeInclusive<usize>),
    Binding(Box<Node>, List, Box<Node>),
    Error(List),
    /// The attribute's value. The first capture is the object.
    Attribution(Box<Node>),
}

pub(crate) struct List {
    pub(crate) nodes: Vec<Node>,
    /// The node that takes as many items as the others leave.
    pub(crate) spread: Option<usize>,
}

#[derive(Clone, Copy)]
pub(crate) enum Guard {
    Integer,
    Positive,
    Negative,
    Number,
    String,
    Variable,
    Symbol,
    Relation,
    PowerOnName,
}

const GUARDS: [(&str, Guard); 9] = [
    ("integer", Guard::Integer),
    ("positive", Guard::Positive),
    ("negative", Guard::Negative),
    ("number", Guard::Number),
    ("string", Guard::String),
    ("variable", Guard::Variable),
    ("symbol", Guard::Symbol),
    ("relation", Guard::Relation),
    ("power-on-name", Guard::PowerOnName),
];

impl Pattern {
    pub(super) fn parse(text: &str) -> Result<Self, Mistake> {
        let mut parser =
            Parser { scanner: Scanner::new(text), captures: Vec::new(), scope: 0, depth: 0 };
        let (root, suffixes) = parser.root()?;
        parser.scanner.skip_spaces();
        if !parser.scanner.rest().is_empty() {
            return Err(parser.scanner.expected("the end of the pattern"));
        }
        let mut captures = parser.captures;
        let bound = (0..captures.len()).filter(|&i| captures[i].binds).fold(0, |m, i| m | 1 << i);
        captures.iter_mut().for_each(|capture| capture.scope &= bound);
        Ok(Self { root, is_curried: suffixes == 2, captures })
    }

    /// An application to `least` arguments, or with `or_more` to at least as many. All of them
    /// are captured as `$arguments`.
    pub(super) fn arguments(least: usize, or_more: bool) -> Self {
        let capture = Capture { name: "arguments".into(), is_list: true, binds: false, scope: 0 };
        let most = if or_more { usize::MAX } else { least };
        Self { root: Node::Arguments(least..=most), is_curried: false, captures: vec![capture] }
    }

    /// The names that a template for this pattern can use.
    pub(super) fn names(&self) -> Vec<&str> {
        GIVEN.into_iter().chain(self.captures.iter().map(|capture| &*capture.name)).collect()
    }
}

struct Parser<'t> {
    scanner: Scanner<'t>,
    captures: Vec<Capture>,
    scope: u16,
    depth: usize,
}

impl Parser<'_> {
    /// root = "!" arguments | "{" node "}" | suffix suffix?
    fn root(&mut self) -> Result<(Node, usize), Mistake> {
        if self.scanner.token("!") {
            self.scanner.expect("(")?;
            return Ok((Node::Error(self.list(")", false)?), 1));
        }
        if self.scanner.token("{") {
            let object = Capture { name: "object".into(), is_list: false, binds: false, scope: 0 };
            self.captures.push(object);
            let value = self.node()?;
            return self.scanner.expect("}").map(|()| (Node::Attribution(value.into()), 1));
        }
        match self.suffixes(Node::Head)? {
            (_, 0) => Err(self.scanner.expected("`(`, `[`, `{` or `!(`").with_help(
                "a pattern is what follows the symbol, such as `($a, $b)` or `[$x -> $body]`",
            )),
            suffixed => Ok(suffixed),
        }
    }

    /// suffix = "(" list ")" | "[" list "->" node "]"
    fn suffixes(&mut self, mut node: Node) -> Result<(Node, usize), Mistake> {
        for count in 0..2 {
            node = if self.scanner.token("(") {
                Node::Application(node.into(), self.list(")", false)?)
            } else if self.scanner.token("[") {
                let outer = self.scope;
                let (variables, body) = (self.list("->", true)?, self.node()?);
                self.scope = outer;
                self.scanner.expect("]")?;
                Node::Binding(node.into(), variables, body.into())
            } else {
                return Ok((node, count));
            };
        }
        Ok((node, 2))
    }

    /// node = ("_" | capture | integer | symbol ("|" symbol)*) suffix? suffix?
    fn node(&mut self) -> Result<Node, Mistake> {
        self.scanner.skip_spaces();
        let start = self.scanner.at;
        if self.depth == MOST_NESTING {
            let message = format!("a pattern can nest only {MOST_NESTING} deep");
            return Err(Mistake::new(start..start, message));
        }
        let node = match self.scanner.rest().as_bytes() {
            [b'$', ..] => self.capture(false)?,
            [b'_', rest @ ..] if !rest.first().is_some_and(u8::is_ascii_alphanumeric) => {
                self.scanner.eat("_");
                Node::Any
            }
            [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => {
                let digits = self.scanner.take_while(|c| c.is_ascii_digit() || c == '-');
                let bad = |_| Mistake::new(start..self.scanner.at, "expected a small integer");
                Node::Integer(digits.parse().map_err(bad)?)
            }
            [first, ..] if !first.is_ascii_punctuation() || *first == b'_' => {
                let mut symbols = vec![self.scanner.symbol()?];
                while self.scanner.token("|") {
                    symbols.push(self.scanner.symbol()?);
                }
                Node::Symbols(symbols)
            }
            _ => return Err(self.scanner.expected("a capture, a symbol, an integer or `_`")),
        };
        self.depth += 1;
        let (node, _) = self.suffixes(node)?;
        self.depth -= 1;
        Ok(node)
    }

    /// list = (item ("," item)*)?, where at most one item ends in "..."
    fn list(&mut self, close: &str, binds: bool) -> Result<List, Mistake> {
        let mut list = List { nodes: Vec::new(), spread: None };
        while !self.scanner.token(close) {
            if !list.nodes.is_empty() && !self.scanner.token(",") {
                return Err(self.scanner.expected(&format!("`,` or `{close}`")));
            }
            self.scanner.skip_spaces();
            let start = self.scanner.at;
            let node = if binds { self.capture(true)? } else { self.node()? };
            if self.scanner.token("...") {
                let mistake = |why| Err(Mistake::new(start..self.scanner.at, why));
                match node {
                    _ if list.spread.is_some() => return mistake("a list can have only one `...`"),
                    Node::Capture(index, _) => self.captures[index].is_list = true,
                    Node::Again(_) | Node::Any => {}
                    _ => return mistake("only a capture or `_` can be followed by `...`"),
                }
                list.spread = Some(list.nodes.len());
            }
            list.nodes.push(node);
        }
        Ok(list)
    }

    /// capture = "$" name (":" guard)?
    fn capture(&mut self, binds: bool) -> Result<Node, Mistake> {
        self.scanner.expect("$")?;
        let (span, name) = self.scanner.name()?;
        if GIVEN.contains(&name) {
            return Err(Mistake::new(span, format!("the name {} is reserved", quote(name))));
        }
        let earlier = self.captures.iter().position(|capture| *capture.name == *name);
        let index = earlier.unwrap_or(self.captures.len());
        if index == MOST_CAPTURES {
            let message = format!("a pattern can have only {MOST_CAPTURES} captures");
            return Err(Mistake::new(span, message));
        }
        let node = if earlier.is_some() {
            // A bound variable that comes again outside its binding is that outer variable, as
            // in d/dx of f at x, so it must not be told apart from it.
            self.captures[index].binds &= binds || self.scope & 1 << index != 0;
            Node::Again(index)
        } else {
            let guarded = self.scanner.eat(":");
            let guard = guarded.then(|| self.scanner.choice("test", &GUARDS)).transpose()?;
            let scope = self.scope;
            self.captures.push(Capture { name: name.into(), is_list: false, binds, scope });
            Node::Capture(index, guard)
        };
        self.scope |= u16::from(binds) << index;
        Ok(node)
    }
}
