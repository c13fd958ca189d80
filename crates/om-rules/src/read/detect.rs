//! Telling a rule file from RDF, and from a formula.

use om_core::format::{Detection, Sample};

use super::scanner::{KEYWORDS, OTHER_FRAMES, OWN_KEYWORDS, Scanner};

/// Whether an input is a `.nwrules` file: after any comments, it starts with a keyword and a colon.
///
/// ```
/// use om_core::format::{Detection, Sample};
///
/// assert_eq!(om_rules::detect(&Sample::new(b"/* prices */ Class: Part", false)), Detection::Yes(()));
/// ```
pub fn detect(sample: &Sample<'_>) -> Detection<()> {
    let (word, after) = first_word(sample.text());
    let mut keywords = KEYWORDS.iter().chain(OWN_KEYWORDS).chain(OTHER_FRAMES);
    match after.as_bytes() {
        _ if matches!(after.trim_end(), "" | ":")
            && keywords.clone().any(|keyword| keyword.starts_with(word)) =>
        {
            sample.wait_or(Detection::No)
        }
        // A comment that has not ended yet.
        [b'/'] | [b'/', b'*', ..] if word.is_empty() => sample.wait_or(Detection::No),
        // In POPCORN-LD, `Class:x` is a name.
        [b':', ..]
            if after[1..].starts_with(char::is_whitespace)
                && keywords.any(|keyword| *keyword == word)
                && !is_sparql_prefix(word, after) =>
        {
            Detection::Yes(())
        }
        _ => Detection::No,
    }
}

/// For text that is known to be rules or RDF. A slip in the first keyword still counts.
pub(super) fn may_be_rule_file(text: &str) -> bool {
    let (word, after) = first_word(text);
    // The only words that Turtle can start with are `PREFIX` and `BASE`.
    let is_keyword = match word.eq_ignore_ascii_case("prefix") {
        true => after.starts_with(':') && !is_sparql_prefix(word, after),
        false => {
            let at = text.len() - word.len() - after.len();
            at == text.len()
                || (Scanner { text, at }).keyword().is_some()
                || KEYWORDS.contains(&word)
        }
    };
    is_keyword || text.trim_start().starts_with("/*")
}

fn first_word(text: &str) -> (&str, &str) {
    let mut scanner = Scanner::new(text);
    scanner.skip_blank();
    let rest = scanner.rest();
    rest.split_at(rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len()))
}

/// `PREFIX: <IRI>` declares Turtle's default prefix.
fn is_sparql_prefix(word: &str, after: &str) -> bool {
    word.eq_ignore_ascii_case("prefix") && after[1..].trim_start().starts_with('<')
}
