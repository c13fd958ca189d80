//! Every problem of an input: its syntax, its validity, and its use of symbols.

use std::ops::ControlFlow;
use std::sync::Arc;

use om_cd::Library;
use om_core::format::Detection;
use om_core::{Diagnostic, Input, Parsed, Severity};
use om_mathml::{Profile, Validator};

use crate::{Format, Reader};

/// Finds every problem of an input. Content MathML is validated. Objects in any other format are
/// read, and checked against what is known of their symbols.
///
/// A check is less forgiving than a [`Reader`]: what the standard forbids is an error.
///
/// ```
/// let checked = om_formats::Checker::new().check("arith1.minus(1, 2, 3)");
/// assert!(checked.is_valid(), "this is only a warning");
/// assert_eq!(checked.diagnostics()[0].code(), "wrong-arity");
/// ```
#[derive(Clone, Debug)]
pub struct Checker {
    reader: Reader,
    profile: Option<Profile>,
    library: Arc<Library>,
    has_dictionaries: bool,
}

/// What a [`Checker`] found in one input.
///
/// ```
/// let checked = om_formats::Checker::new().check("<math><pi/></math>");
/// assert_eq!((checked.objects(), checked.is_valid()), (1, true));
/// ```
#[derive(Clone, Debug)]
pub struct Checked {
    objects: usize,
    diagnostics: Vec<Diagnostic>,
}

impl Checked {
    /// Whether there is no error. There may be warnings.
    pub fn is_valid(&self) -> bool {
        !self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// How many objects were checked, faulty ones included.
    pub fn objects(&self) -> usize {
        self.objects
    }

    /// The errors and warnings, with their positions.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Like [`diagnostics`](Self::diagnostics), by value.
    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.diagnostics
    }
}

impl Default for Checker {
    fn default() -> Self {
        let library = with_our_symbols(Library::new());
        Self { reader: Reader::new(), profile: None, library, has_dictionaries: false }
    }
}

impl Checker {
    /// A checker that detects the format, and knows the official symbols.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads with the format, limits and other settings of `reader`. If that is strict, every
    /// warning is an error.
    #[must_use]
    pub fn reader(self, reader: Reader) -> Self {
        Self { reader, ..self }
    }

    /// Validates the input as MathML of this profile. What is valid but cannot be read is then only
    /// a warning. With `None`, the default, MathML is validated as MathML 3.
    #[must_use]
    pub fn profile(self, profile: impl Into<Option<Profile>>) -> Self {
        Self { profile: profile.into(), ..self }
    }

    /// Checks symbols against `library`, those of MathML too.
    #[must_use]
    pub fn library(self, library: Library) -> Self {
        Self { library: with_our_symbols(library), has_dictionaries: true, ..self }
    }

    /// Checks all of `input`.
    pub fn check<'a>(&self, input: impl Into<Input<'a>>) -> Checked {
        let mut diagnostics = Vec::new();
        let objects = self.check_each(input, |found| {
            diagnostics.extend(found);
            ControlFlow::Continue(())
        });
        Checked { objects, diagnostics }
    }

    /// Like [`check`](Self::check), for a stream: `report` gets the problems as they are found, and
    /// may end the check. Returns how many objects were checked.
    pub fn check_each<'a>(
        &self,
        input: impl Into<Input<'a>>,
        mut report: impl FnMut(Vec<Diagnostic>) -> ControlFlow<()>,
    ) -> usize {
        let mut run = Run { checker: self, report: &mut report, objects: 0 };
        let _ = run.input(input.into());
        run.objects
    }
}

struct Run<'a> {
    checker: &'a Checker,
    report: &'a mut dyn FnMut(Vec<Diagnostic>) -> ControlFlow<()>,
    objects: usize,
}

impl Run<'_> {
    fn input(&mut self, mut input: Input<'_>) -> ControlFlow<()> {
        let usual = match self.checker.reader.detect(&mut input) {
            Ok(Format::StrictMathml) => Some(Profile::Strict),
            Ok(Format::Mathml) => Some(Profile::Mathml3),
            Ok(_) => None,
            Err(error) => return self.found(error.into_diagnostics()),
        };
        match self.checker.profile.or(usual) {
            Some(profile) => self.mathml(profile, input),
            None => self.objects(input),
        }
    }

    fn mathml(&mut self, profile: Profile, input: Input<'_>) -> ControlFlow<()> {
        if !self.checker.has_dictionaries {
            return self.validate(profile, input);
        }
        // The dictionaries need a second reading.
        let options = self.checker.reader.options;
        let (text, warnings) = match input.decode(options.limits) {
            Ok(decoded) => decoded,
            Err(error) => return self.found(vec![error]),
        };
        self.found_unless_fatal(warnings)?;
        self.validate(profile, Input::from(&*text))?;
        // What the reader has to say was reported above.
        let mut objects = om_mathml::Reader::new().options(options).spans(true).read(&*text);
        while let Some(item) = objects.next() {
            let mut found = item.map_or(Vec::new(), |parsed| self.against_library(&parsed));
            objects.locate(&mut found);
            self.found(found)?;
        }
        ControlFlow::Continue(())
    }

    fn validate(&mut self, profile: Profile, input: Input<'_>) -> ControlFlow<()> {
        // With a profile, the question is whether the file is valid, and that alone decides.
        let unreadable =
            if self.checker.profile.is_some() { Severity::Warning } else { Severity::Error };
        let validator = Validator::new().limits(self.checker.reader.options.limits);
        let validation = validator.profile(profile).report_unreadable(unreadable).validate(input);
        self.objects += validation.math_elements();
        self.found_unless_fatal(validation.into_diagnostics())
    }

    fn objects(&mut self, mut input: Input<'_>) -> ControlFlow<()> {
        let reader = &self.checker.reader;
        let is_dictionary = match input.detect(&reader.options.limits, om_cd::detect) {
            Ok(answer) => answer == Detection::Yes(()),
            Err(error) => return self.found(vec![error.into()]),
        };
        let mut unread = self.unread_notation(&mut input);
        let mut objects = reader.clone().spans(true).read(input);
        while let Some(item) = objects.next() {
            let diagnostics = match item {
                // A dictionary need not have examples.
                Err(error) if is_dictionary && error.diagnostic().code() == "no-object" => break,
                Err(error) => with_format_hint(error.into_diagnostics(), unread.take()),
                Ok(parsed) => {
                    let found = self.against_library(&parsed);
                    let mut all: Vec<_> = parsed.warnings.into_iter().map(as_checked).collect();
                    all.extend(found);
                    objects.locate(&mut all);
                    all
                }
            };
            let is_object = |first: &Diagnostic| !matches!(first.code(), "no-object" | "io");
            self.objects += usize::from(diagnostics.first().is_none_or(is_object));
            self.found(diagnostics)?;
        }
        ControlFlow::Continue(())
    }

    /// The notation that `input` is in, if the reader is not to fall back to it.
    fn unread_notation(&self, input: &mut Input<'_>) -> Option<Format> {
        let reader = &self.checker.reader;
        let lenient = reader.never_falls_back.then(|| reader.clone().fall_back(true))?;
        let format = lenient.detect(input).ok().filter(|format| format.is_notation())?;
        (reader.detect(input).ok()? != format).then_some(format)
    }

    fn against_library(&self, parsed: &Parsed) -> Vec<Diagnostic> {
        // The reader reports these, and knows the ids of the whole document.
        let found = self.checker.library.check(&parsed.document).into_iter();
        let found =
            found.filter(|it| !matches!(it.code(), "dangling-reference" | "reference-cycle"));
        found.map(|diagnostic| diagnostic.at(parsed.span.clone())).collect()
    }

    fn found(&mut self, mut diagnostics: Vec<Diagnostic>) -> ControlFlow<()> {
        if self.checker.reader.options.strict {
            diagnostics =
                diagnostics.into_iter().map(|it| it.with_severity(Severity::Error)).collect();
        }
        if diagnostics.is_empty() { ControlFlow::Continue(()) } else { (self.report)(diagnostics) }
    }

    /// Like [`found`](Self::found), for problems after which a further step would only repeat them.
    fn found_unless_fatal(&mut self, diagnostics: Vec<Diagnostic>) -> ControlFlow<()> {
        let is_strict = self.checker.reader.options.strict;
        let is_fatal = diagnostics.iter().any(|it| is_strict || it.is_error());
        self.found(diagnostics)?;
        if is_fatal { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

/// `errors`, of which the first, if it has no other help, says that the input may be in `format`.
fn with_format_hint(mut errors: Vec<Diagnostic>, format: Option<Format>) -> Vec<Diagnostic> {
    if let (Some(format), Some(first)) = (format, errors.iter_mut().find(|it| it.is_error()))
        && first.help().is_none()
    {
        let help = "this is checked as Popcorn; name the format, if another is meant";
        *first = first.clone().with_help(help).with_setting("format", Some(format.name()));
    }
    errors
}

/// A reader forgives some things that the standard forbids. A check does not.
fn as_checked(warning: Diagnostic) -> Diagnostic {
    match warning.code() {
        "invalid-name" | "nonstandard" | "reference-cycle" => {
            warning.with_severity(Severity::Error)
        }
        _ => warning,
    }
}

/// Adds the symbols that LaTeX is read with.
#[allow(unused_mut)]
fn with_our_symbols(mut library: Library) -> Arc<Library> {
    #[cfg(feature = "notation")]
    library.add(om_cd::from_str(om_notation::DICTIONARY).expect("our dictionary is valid"));
    Arc::new(library)
}
