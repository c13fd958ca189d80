//! Finding the formulas and definitions in a TeX or Markdown document.

use om_core::{Diagnostic, Span};

use super::definitions::{Definition, Macro, group_length};
use super::kinds::{Style, display, environment};
use super::tokens::{command_name, line_length};

/// A part of a document. Its spans count from the start of the document.
#[derive(Debug)]
pub(super) enum Piece {
    /// With `has_rows`, each row is a formula.
    Formula {
        outer: Span,
        inner: Span,
        has_rows: bool,
    },
    Definition(Box<Definition>),
    Problem(Diagnostic),
}

const VERBATIM: [&str; 8] = [
    "verbatim",
    "Verbatim",
    "lstlisting",
    "minted",
    "comment",
    "alltt",
    "tikzpicture",
    "filecontents",
];

pub(super) fn pieces(text: &str, style: Style) -> Vec<Piece> {
    let mut scanner = Scanner { text, style, at: 0, pieces: Vec::new(), shorthands: Vec::new() };
    while let Some(found) = text[scanner.at..].find(['\\', '$', '%', '`', '<', '~']) {
        scanner.at += found;
        scanner.step();
    }
    scanner.pieces
}

struct Scanner<'a> {
    text: &'a str,
    style: Style,
    at: usize,
    pieces: Vec<Piece>,
    /// Macros such as `\be`, each with the `\begin{…}` or `\end{…}` that it stands for.
    shorthands: Vec<(String, String)>,
}

/// More shorthands than this are taken for ordinary macros.
const MOST_SHORTHANDS: usize = 64;

/// White space within a line.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() && !matches!(c, '\n' | '\r')
}

/// Whether a blank line follows the line ending that `text` starts with.
fn ends_paragraph(text: &str) -> bool {
    let next_line = text.strip_prefix("\r\n").unwrap_or(&text[1..]);
    next_line.trim_start_matches(is_blank).starts_with(['\n', '\r'])
}

impl Scanner<'_> {
    fn step(&mut self) {
        let (before, rest) = self.text.split_at(self.at);
        let is_tex = self.style == Style::Tex;
        match rest.as_bytes()[0] {
            b'\\' => self.command(command_name(&rest[1..])),
            b'$' if rest.starts_with("$$") => self.delimited(2, &["$$"], false),
            b'$' if rest.starts_with("$`") && !is_tex => self.delimited(2, &["`$"], false),
            b'$' => self.inline(),
            b'%' if is_tex
                || self.style == Style::Plain && !before.ends_with(char::is_alphanumeric) =>
            {
                self.at += line_length(rest);
            }
            b'`' | b'~' if !is_tex => self.code(),
            b'<' if !is_tex && rest.starts_with("<!--") => self.skip_past("-->"),
            _ => self.at += 1,
        }
    }

    fn skip_past(&mut self, end: &str) {
        let found = self.text[self.at..].find(end);
        self.at = found.map_or(self.text.len(), |found| self.at + found + end.len());
    }

    /// Markdown's code, which is a formula if its fence says `math`.
    fn code(&mut self) {
        let rest = &self.text[self.at..];
        let fence = &rest[..rest.len() - rest.trim_start_matches(&rest[..1]).len()];
        let line = &rest[fence.len()..];
        if fence.len() >= 3
            && let Some(after) = line.trim_start_matches(is_blank).strip_prefix("math")
            && after.trim_start_matches(is_blank).starts_with(['\n', '\r'])
        {
            return self.delimited(rest.len() - after.len(), &[fence], false);
        }
        self.at += fence.len();
        // TeX opens a quotation with backticks, and closes it otherwise.
        let is_span = || self.style == Style::Markdown || !line.starts_with('$');
        let mut ahead = line.bytes().take(1000).take_while(|it| !b"\n\r".contains(it));
        if fence.len() >= 3 || fence.starts_with('`') && is_span() && ahead.any(|it| it == b'`') {
            self.skip_past(fence);
        }
    }

    fn command(&mut self, name: &str) {
        let (start, rest) = (self.at, &self.text[self.at..]);
        if let Some(outcome) = Definition::at(name, rest) {
            return match outcome {
                Ok((definition, length)) => self.define(definition, length),
                Err(error) => {
                    let is_endless = error.code() == "unclosed";
                    self.pieces.push(Piece::Problem(
                        error.map_spans(|it| start + it.start..start + it.end),
                    ));
                    self.at = if is_endless { self.text.len() } else { start + 1 + name.len() };
                }
            };
        }
        let (length, after) = (1 + name.len(), &rest[1 + name.len()..]);
        let shorthand = self.shorthands.iter().find(|(short, _)| short[1..] == *name).cloned();
        match name {
            "(" => self.delimited(2, &[r"\)"], false),
            "[" => self.delimited(2, &[r"\]"], false),
            "begin" if let Some((name, braces)) = environment(after) => {
                self.begin(name, length + braces, true)
            }
            _ if let Some((name, _)) = shorthand
                .as_ref()
                .and_then(|(_, long)| environment(long.strip_prefix(r"\begin")?)) =>
            {
                self.begin(name, length, false);
            }
            "end" if environment(after).is_some_and(|(name, _)| name == "document") => {
                self.at = self.text.len()
            }
            "verb" if let Some(mark) = after.trim_start_matches('*').chars().next() => {
                self.at = self.text.len() - after.trim_start_matches('*').len() + mark.len_utf8();
                self.skip_past(mark.encode_utf8(&mut [0; 4]));
            }
            "iffalse" => self.skip_past(r"\fi"),
            "url" | "href" if after.starts_with('{') => self.skip_past("}"),
            "newenvironment" | "renewenvironment" => {
                self.at += length;
                self.skip_groups();
            }
            "input" | "include" | "subfile" => {
                let warning =
                    Diagnostic::warning("not-included", "the file that this names is not read");
                self.pieces.push(Piece::Problem(
                    warning.at(start..start + length).with_help("name it as an input too"),
                ));
                self.at += length;
            }
            _ => self.at += length,
        }
    }

    fn skip_groups(&mut self) {
        loop {
            let rest =
                self.text[self.at..].trim_start_matches(|c: char| c.is_whitespace() || c == '%');
            let close = match rest.bytes().next() {
                Some(b'{') => b'}',
                Some(b'[') => b']',
                _ => return,
            };
            self.at =
                self.text.len() - rest.len() + group_length(rest, close).unwrap_or(rest.len());
        }
    }

    fn define(&mut self, definition: Definition, length: usize) {
        self.at += length;
        if let Definition::Macro { name, meaning: Macro::Text { parameters: 0, body, .. }, .. } =
            &definition
            && let Some(braces) =
                body.trim().strip_prefix(r"\begin").or(body.trim().strip_prefix(r"\end"))
            && environment(braces)
                .is_some_and(|(it, length)| length == braces.len() && display(it).is_some())
            && self.shorthands.len() < MOST_SHORTHANDS
        {
            self.shorthands.push((format!("\\{name}"), body.trim().into()));
        }
        self.pieces.push(Piece::Definition(Box::new(definition)));
    }

    fn begin(&mut self, name: &str, length: usize, is_written_out: bool) {
        let end = format!(r"\end{{{name}}}");
        let Some(has_rows) = display(name) else {
            self.at += length;
            return if VERBATIM.contains(&name.trim_end_matches('*')) {
                self.skip_past(&end)
            };
        };
        let shorthands = self.shorthands.iter().filter(|(_, long)| *long == end);
        let mut ends: Vec<_> = shorthands.map(|(short, _)| short.clone()).collect();
        ends.push(end);
        let count = self.pieces.len();
        self.delimited(length, &ends.iter().map(String::as_str).collect::<Vec<_>>(), has_rows);
        // The formula reads the environment's own arguments.
        if let Some(Piece::Formula { outer, inner, .. }) = self.pieces.get_mut(count)
            && (is_written_out && self.text[inner.end..].starts_with(r"\end"))
        {
            *inner = outer.clone();
        }
    }

    /// Where the first of `ends` starts and ends, or else where the search stopped.
    fn find_end(&self, from: usize, ends: &[&str], is_inline: bool) -> Result<Span, usize> {
        let (bytes, mut at, mut depth) = (self.text.as_bytes(), from, 0_usize);
        while let Some(&byte) = bytes.get(at) {
            let is_end = |end: &&&str| match byte {
                b'\\' if end[1..].bytes().all(|it| it.is_ascii_alphabetic()) => {
                    end.starts_with('\\') && command_name(&self.text[at + 1..]) == &end[1..]
                }
                _ => bytes[at..].starts_with(end.as_bytes()),
            };
            if matches!(byte, b'\\' | b'$' | b'`' | b'~')
                && (depth == 0 || !is_inline)
                && let Some(end) = ends.iter().find(is_end)
            {
                return Ok(at..at + end.len());
            }
            match byte {
                b'\\' => at += 1,
                b'{' => depth += 1,
                b'}' => depth = depth.saturating_sub(1),
                b'`' if is_inline && depth == 0 && self.style != Style::Tex => return Err(at),
                b'%' if self.style == Style::Tex => at += line_length(&self.text[at..]) - 1,
                b'\n' | b'\r' if is_inline && ends_paragraph(&self.text[at..]) => return Err(at),
                _ => {}
            }
            at += 1;
        }
        Err(self.text.len())
    }

    fn delimited(&mut self, opener: usize, ends: &[&str], has_rows: bool) {
        let found = self.find_end(self.at + opener, ends, false);
        self.close(opener, found, has_rows);
    }

    fn close(&mut self, opener: usize, found: Result<Span, usize>, has_rows: bool) {
        let start = self.at;
        self.at = found.clone().map_or_else(|stop| stop, |end| end.end);
        self.pieces.push(match found {
            Ok(end) => {
                Piece::Formula { outer: start..end.end, inner: start + opener..end.start, has_rows }
            }
            Err(_) => Piece::Problem(
                Diagnostic::error("unclosed", "this formula is never closed")
                    .with_label(start..start + opener, "opened here"),
            ),
        });
    }

    fn inline(&mut self) {
        let found = self.find_end(self.at + 1, &["$"], true);
        let is_price = self.style != Style::Tex && self.is_price(&found);
        if is_price { self.at += 1 } else { self.close(1, found, false) }
    }

    /// Whether the `$` here is a currency, given the next one.
    fn is_price(&self, next: &Result<Span, usize>) -> bool {
        let after = &self.text[self.at + 1..];
        // `US$ 5`
        if self.text[..self.at].ends_with(|c: char| c.is_ascii_uppercase())
            && after.starts_with(is_blank)
        {
            return true;
        }
        match next {
            // The next one then opens a formula, or is a price too.
            Ok(end) => {
                let (before, rest) = (&self.text[..end.start], &self.text[end.end..]);
                let is_opener = before.ends_with(char::is_whitespace)
                    && rest.starts_with(|c: char| !c.is_whitespace() && !".,".contains(c));
                after.starts_with(|c: char| c.is_ascii_digit())
                    && (is_opener || rest.starts_with(|c: char| c.is_ascii_digit()))
            }
            Err(stop) => {
                let is_likely = after.starts_with(|c: char| c.is_ascii_digit())
                    || self.style == Style::Markdown;
                is_likely && !self.text[self.at..*stop].contains(['{', '\\', '^', '='])
            }
        }
    }
}
