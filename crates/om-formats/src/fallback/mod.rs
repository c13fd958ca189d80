//! Text that is not Popcorn may be mathematics as people write it.

mod doubts;

use om_core::format::{Detection, Sample};
use om_core::{Diagnostic, Parsed, ReadError};

use crate::detect::Verdict;
use crate::{Format, Reader};

/// Whether the text of a formula is in a notation. With `Yes` it has a mark of the notation, whose
/// errors are then shown. With `Maybe` those of Popcorn are, unless the notation gets further.
type Resemblance = fn(&str) -> Detection<Format>;

/// Only the first that does not answer `No` is tried, so one with a mark, such as LaTeX with its
/// commands and delimiters, comes before infix.
const NOTATIONS: &[Resemblance] = &[
    #[cfg(feature = "notation")]
    |text| match om_notation::detect_latex(&Sample::new(text.as_bytes(), true)) {
        Detection::No => Detection::No,
        _ => Detection::Yes(Format::Latex),
    },
    #[cfg(feature = "infix")]
    |text| om_infix::detect(&Sample::new(text.as_bytes(), true)).map(|()| Format::Infix),
];

/// LaTeX, if it can be read.
const LATEX: Option<Format> = cfg_select! {
    feature = "notation" => { Some(Format::Latex) }
    _ => { None }
};

/// Text that is Popcorn for this many bytes is not read to its end just to be detected.
const REACH: usize = 64 << 10;

type Outcome = Result<Parsed, ReadError>;

/// What to read in place of `popcorn`, or that itself. The first formula decides.
pub(crate) fn settle(reader: &Reader, sample: &Sample<'_>, popcorn: Format) -> Detection<Verdict> {
    let tex = reader.extension.filter(|format| Some(*format) == LATEX);
    if let Some(latex) = tex.filter(|_| popcorn == Format::Popcorn) {
        return sample.wait_or(Detection::Yes(())).map(|()| in_tex_file(reader, sample, latex));
    }
    let Some(text) = first_formula(reader, sample) else {
        return sample.wait_or(Detection::Yes((popcorn, None)));
    };
    let mut answers = NOTATIONS.iter().map(|resembles| resembles(text));
    let (notation, is_marked) = match answers.find(|answer| *answer != Detection::No) {
        Some(Detection::Yes(format)) => (format, true),
        Some(Detection::Maybe(format)) => (format, false),
        _ => return Detection::Yes((popcorn, None)),
    };
    if let Some(named) = reader.extension.filter(|it| it.is_notation() && tex.is_none()) {
        return Detection::Yes((named, None));
    }
    let as_notation = || first(reader, notation, sample.bytes());
    let is_asked_for = reader.has_notation_settings();
    if is_asked_for && as_notation().is_ok() {
        return Detection::Yes((notation, None));
    }
    if text.len() > REACH && starts_as_popcorn(reader, popcorn, &sample.bytes()[..REACH]) {
        return Detection::Yes((popcorn, None));
    }
    Detection::Yes(match first(reader, popcorn, sample.bytes()) {
        Ok(parsed) => (
            popcorn,
            doubts::find(&parsed, reader, notation, |it| first(reader, it, sample.bytes()).ok()),
        ),
        Err(_) if is_marked || is_asked_for => (notation, None),
        Err(error) => match as_notation() {
            Err(other) if progress(&other) <= progress(&error) => (popcorn, None),
            _ => (notation, None),
        },
    })
}

/// A `.tex` file that is Popcorn throughout has always been read as that.
fn in_tex_file(reader: &Reader, sample: &Sample<'_>, latex: Format) -> Verdict {
    let objects = |format| {
        let objects = reader.clone().spans(false).read_as(format, sample.bytes().into()).ok()?;
        objects.map(|parsed| parsed.ok().map(|it| it.document)).collect::<Option<Vec<_>>>()
    };
    let Some(as_popcorn) = objects(Format::Popcorn).filter(|_| !reader.has_notation_settings())
    else {
        return (latex, None);
    };
    let differs = objects(latex).is_some_and(|as_latex| as_latex != as_popcorn);
    (
        Format::Popcorn,
        differs.then(|| doubts::read_as_popcorn("and means something else as LaTeX", latex)),
    )
}

/// The whole text or, if each line is a formula, the first that is no comment, once it has arrived.
fn first_formula<'s>(reader: &Reader, sample: &'s Sample<'_>) -> Option<&'s str> {
    if !reader.lines {
        return Some(sample.text());
    }
    let is_formula = |line: &&str| !matches!(line.split_whitespace().next(), None | Some("#"));
    let line = sample.text().split_inclusive(['\n', '\r']).find(is_formula)?;
    (sample.is_complete() || line.ends_with(['\n', '\r'])).then_some(line)
}

fn first(reader: &Reader, format: Format, bytes: &[u8]) -> Outcome {
    let mut objects = reader.clone().spans(false).read_as(format, bytes.into())?;
    objects.next().expect("an input with no object yields an error")
}

/// Whether `start` has no fault but those of being cut off.
fn starts_as_popcorn(reader: &Reader, popcorn: Format, start: &[u8]) -> bool {
    let is_from_cut = |error: &Diagnostic| {
        error.code() == "unclosed" || error.span().is_some_and(|span| span.end > REACH / 2)
    };
    first(reader, popcorn, start).err().is_none_or(|error| {
        error.diagnostics().iter().filter(|found| found.is_error()).all(is_from_cut)
    })
}

/// How well a reading went that failed: the later its first error, and the fewer, the better.
fn progress(error: &ReadError) -> impl Ord {
    let count = error.diagnostics().iter().filter(|found| found.is_error()).count();
    (error.diagnostic().span().map(|span| span.start), std::cmp::Reverse(count))
}
