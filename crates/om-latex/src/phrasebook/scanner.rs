//! What the parsers of patterns and templates share.

use om_core::names::is_name_char;
use om_core::phrasebook::{Mistake, choose};
use om_core::wording::quote;
use om_core::{Span, Symbol};

pub(super) struct Scanner<'t> {
    text: &'t str,
    pub(super) at: usize,
}

impl<'t> Scanner<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self { text, at: 0 }
    }

    pub(super) fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub(super) fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !keep(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    pub(super) fn skip_spaces(&mut self) {
        self.take_while(char::is_whitespace);
    }

    /// Steps over `token` if it comes next.
    pub(super) fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    /// Like [`eat`](Self::eat), after any spaces.
    pub(super) fn token(&mut self, token: &str) -> bool {
        self.skip_spaces();
        self.eat(token)
    }

    /// The name after a `$`. It has no `_`, so that `$a_{$i}` is a subscript.
    pub(super) fn name(&mut self) -> Result<(Span, &'t str), Mistake> {
        let start = self.at;
        match self.take_while(|c| c.is_ascii_alphanumeric()) {
            "" => Err(self.expected("a name")),
            name => Ok((start..self.at, name)),
        }
    }

    /// A word of the phrasebook language, such as `big-operator`.
    pub(super) fn keyword(&mut self) -> (Span, &'t str) {
        self.skip_spaces();
        let start = self.at;
        let rest = self.rest();
        let mut word = self.take_while(|c| c.is_ascii_alphanumeric() || c == '-');
        if rest[word.len()..].starts_with('>') {
            word = word.strip_suffix('-').unwrap_or(word);
            self.at = start + word.len();
        }
        (start..self.at, word)
    }

    pub(super) fn choice<T: Copy>(
        &mut self,
        what: &str,
        choices: &[(&str, T)],
    ) -> Result<T, Mistake> {
        match self.keyword() {
            (_, "") => Err(self.expected(&format!("a {what}"))),
            (span, typed) => choose(span, what, typed, choices),
        }
    }

    /// `cd.name`, perhaps followed by `@"cdbase"`.
    pub(super) fn symbol(&mut self) -> Result<Symbol, Mistake> {
        self.skip_spaces();
        let start = self.at;
        let written = self.take_while(is_name_char);
        let span = start..self.at;
        let Some((cd, name)) = written.split_once('.') else {
            let message = format!("{} is not a symbol", quote(written));
            return Err(Mistake::new(span, message)
                .with_help("write a symbol as `cd.name`, and a capture as `$name`"));
        };
        let invalid = |error: om_core::InvalidValue| Mistake::new(span.clone(), error.to_string());
        let symbol = Symbol::new(cd, name).map_err(invalid)?;
        if !self.eat("@") {
            return Ok(symbol);
        }
        Ok(symbol.with_cdbase(&self.quoted()?.parse().map_err(invalid)?))
    }

    /// Text in double quotes, which has no escapes.
    pub(super) fn quoted(&mut self) -> Result<&'t str, Mistake> {
        self.expect("\"")?;
        let text = self.take_while(|c| c != '"');
        self.expect("\"").map(|()| text)
    }

    pub(super) fn expect(&mut self, token: &str) -> Result<(), Mistake> {
        if self.token(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    pub(super) fn expected(&self, what: &str) -> Mistake {
        let next = &self.rest()[..self.rest().chars().next().map_or(0, char::len_utf8)];
        let found = if next.is_empty() { "the end".to_owned() } else { quote(next) };
        Mistake::new(self.at..self.at + next.len(), format!("expected {what}, found {found}"))
    }
}
