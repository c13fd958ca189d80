//! Where input comes from, and the reader for its format.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use om_core::{Diagnostic, Input, Objects};

use crate::arguments::InputArguments;
use crate::detect::{Detected, Sample};
use crate::failure::{Failure, Outcome};
use crate::format::Format;

/// A file up to this size is read at once, which is faster. A larger one is streamed.
const READ_AT_ONCE: u64 = 32 << 20;
const CHUNK: usize = 64 << 10;

#[derive(Clone, Copy)]
pub(crate) enum Origin<'a> {
    Expression(&'a str),
    File(&'a Path),
    Stdin,
}

impl<'a> Origin<'a> {
    pub(crate) fn all(arguments: &'a InputArguments) -> Vec<Self> {
        let expressions = arguments.expressions.iter().map(|text| Self::Expression(text));
        let origins: Vec<_> =
            expressions.chain(arguments.files.iter().map(|path| Self::of_path(path))).collect();
        if origins.is_empty() { vec![Self::Stdin] } else { origins }
    }

    pub(crate) fn of_path(path: &'a Path) -> Self {
        if path == Path::new("-") { Self::Stdin } else { Self::File(path) }
    }

    pub(crate) fn name(self) -> String {
        match self {
            Self::Expression(_) => "<expression>".into(),
            Self::File(path) => path.display().to_string(),
            Self::Stdin => "<stdin>".into(),
        }
    }
}

/// An open input: the bytes that have been read, and the stream of the rest.
pub(crate) struct Source<'a> {
    origin: Origin<'a>,
    pub(crate) name: String,
    head: Vec<u8>,
    rest: Option<Box<dyn Read>>,
}

impl<'a> Source<'a> {
    pub(crate) fn open(origin: Origin<'a>) -> Outcome<Self> {
        let mut source = Self { origin, name: origin.name(), head: Vec::new(), rest: None };
        match origin {
            Origin::Expression(text) => source.head = text.into(),
            Origin::Stdin => source.rest = Some(Box::new(Flowing(io::stdin()))),
            Origin::File(path) => {
                source.open_file(path).map_err(|error| Failure::io("read", &source.name, &error))?
            }
        }
        Ok(source)
    }

    fn open_file(&mut self, path: &Path) -> io::Result<()> {
        let mut file = File::open(path)?;
        let metadata = file.metadata()?;
        if metadata.is_dir() || metadata.is_file() && metadata.len() <= READ_AT_ONCE {
            file.read_to_end(&mut self.head)?;
        } else {
            self.rest = Some(Box::new(Flowing(file)));
        }
        Ok(())
    }

    /// Whether the input is so small that keeping every part's span costs nothing to speak of.
    pub(crate) fn is_small(&self) -> bool {
        self.rest.is_none() && self.head.len() <= 1 << 20
    }

    /// Whether the input is a content dictionary, a signature file or a group.
    pub(crate) fn is_dictionary(&self) -> bool {
        let start = String::from_utf8_lossy(&self.head[..self.head.len().min(CHUNK)]);
        crate::detect::tags(&start)
            .next()
            .is_some_and(|root| matches!(root, "CD" | "CDSignatures" | "CDGroup"))
    }

    /// The format that was asked for, or else the one that the content shows, with any warning.
    pub(crate) fn format(
        &mut self,
        arguments: &InputArguments,
    ) -> Outcome<(Format, Option<Diagnostic>)> {
        if let Some(format) = arguments.from {
            return Ok((format, None));
        }
        let hint = match self.origin {
            Origin::File(path) => Format::of_path(path).filter(|format| format.is_readable()),
            _ => None,
        };
        let most = arguments.common.read_options().limits.get(om_core::Limit::Size);
        loop {
            let complete = self.rest.is_none() || self.head.len() > most;
            match (Sample { bytes: &self.head, complete, hint, lines: arguments.lines }).detect() {
                Detected::Format(Format::Popcorn)
                    if hint != Some(Format::Popcorn) && self.uses_prefix(arguments) =>
                {
                    return Ok((Format::PopcornLd, None));
                }
                Detected::Format(format) => return Ok((format, None)),
                Detected::Mixed => {
                    let warning = Diagnostic::warning(
                        "mixed-formats",
                        "the document has both OpenMath and MathML, and only the OpenMath is read",
                    )
                    .with_help("choose with `--from xml` or `--from mathml`");
                    return Ok((Format::Xml, Some(warning)));
                }
                Detected::Rules => {
                    return Err(Failure::Trouble(format!(
                        "{} is a rule file; use `om rules convert` or `om rules run`",
                        self.name
                    )));
                }
                // Growing by a share keeps a long search linear.
                Detected::NeedsMore => self.read_more(if self.head.len() < 4 * CHUNK {
                    1
                } else {
                    self.head.len() / 2
                })?,
            }
        }
    }

    /// Whether Popcorn text has a name under a declared prefix, which would otherwise be an id.
    fn uses_prefix(&self, arguments: &InputArguments) -> bool {
        let text = String::from_utf8_lossy(&self.head);
        let starts_name = |at: usize| {
            !text[..at].ends_with(|c: char| c.is_alphanumeric() || "_$.\"'/".contains(c))
        };
        let is_used =
            |name: &str| text.match_indices(&format!("{name}:")).any(|(at, _)| starts_name(at));
        arguments.prefixes().iter().any(|(name, _)| !name.is_empty() && is_used(name))
    }

    /// Reads at least `count` more bytes, or to the end.
    fn read_more(&mut self, count: usize) -> Outcome {
        let (wanted, mut chunk) = (self.head.len().saturating_add(count), vec![0; CHUNK]);
        while let Some(rest) = self.rest.as_mut().filter(|_| self.head.len() < wanted) {
            match rest.read(&mut chunk) {
                Ok(0) => self.rest = None,
                Ok(length) => self.head.extend(&chunk[..length]),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(Failure::io("read", &self.name, &error)),
            }
        }
        Ok(())
    }

    /// Reads the rest now, so that [`input`](Self::input) can be taken more than once.
    pub(crate) fn read_whole(&mut self) -> Outcome {
        self.read_more(usize::MAX)
    }

    pub(crate) fn input(&mut self, arguments: &crate::arguments::CommonArguments) -> Input<'_> {
        match (self.origin, self.rest.take()) {
            (Origin::Expression(text), _) => Input::from(text),
            (_, Some(rest)) => {
                arguments.decoded(Input::from_reader(self.head.as_slice().chain(rest)))
            }
            (_, None) => arguments.decoded(Input::from(&self.head)),
        }
    }

    pub(crate) fn objects(
        &mut self,
        format: Format,
        arguments: &InputArguments,
        spans: bool,
    ) -> Objects<'_> {
        let mut options = arguments.common.read_options();
        options.spans = spans;
        let input = self.input(&arguments.common);
        if let Some(syntax) = format.rdf_syntax() {
            let reader = om_rdf::Reader::new().options(options).syntax(syntax);
            return arguments.base.iter().fold(reader, om_rdf::Reader::base).read(input);
        }
        match format {
            Format::Json | Format::Jsonml | Format::OpenmathJs => {
                om_json::Reader::new().options(options).dialect(format.json_dialect()).read(input)
            }
            Format::Popcorn | Format::PopcornLd => {
                let reader =
                    om_popcorn::Reader::new().options(options).dialect(format.popcorn_dialect());
                reader.prefixes(arguments.prefixes()).lines(arguments.lines).read(input)
            }
            Format::Binary => om_binary::Reader::new()
                .options(options)
                .dialect(arguments.binary_dialect)
                .read(input),
            Format::Mathml | Format::StrictMathml => {
                om_mathml::Reader::new().options(options).read(input)
            }
            _ => om_xml::Reader::new().options(options).read(input),
        }
    }
}

/// A stream that sends on the results so far before it waits for more input.
struct Flowing<R>(R);

impl<R: Read> Read for Flowing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // If this fails, so will a later write, which knows how to report it.
        let _ = crate::destination::flush_stdout();
        self.0.read(buffer)
    }
}
