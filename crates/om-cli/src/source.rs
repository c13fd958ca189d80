//! Where input comes from, and the reader for its format.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

use om_core::format::{Detection, Sample};
use om_core::{Input, Limits, Name, Objects, Parsed};
use om_formats::{Format, Reader};

use crate::arguments::{CommonArguments, InputArguments};
use crate::arrival::Arrival;
use crate::failure::{Failure, Outcome};

/// A file up to this size is read at once, which is faster. A larger one is streamed.
const READ_AT_ONCE: u64 = 32 << 20;
/// This much of a file shows whether it holds many objects.
const HEAD: u64 = 16 << 10;
const SMALL: usize = 1 << 20;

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

/// An open input: its bytes, or else a stream of them.
pub(crate) struct Source<'a> {
    origin: Origin<'a>,
    pub(crate) name: String,
    bytes: Vec<u8>,
    stream: Option<Box<dyn Read + Send>>,
    pub(crate) arrival: Arrival,
}

impl<'a> Source<'a> {
    pub(crate) fn open(origin: Origin<'a>) -> Outcome<Self> {
        Self::open_with(origin, |_| Ok(false))
    }

    /// Like [`open`](Self::open), but streams a large file of many objects, so that work on the
    /// first need not wait for the last. If `may_read`, a large file of one plain object is read
    /// without keeping its text, and the source is needed only to locate diagnostics.
    pub(crate) fn open_objects(
        origin: Origin<'a>,
        arguments: &InputArguments,
        may_read: bool,
    ) -> Outcome<(Self, Option<(Format, Parsed)>)> {
        let mut lone = None;
        let source = Self::open_with(origin, |mut file| {
            let (reader, mut head) = (reader(origin, arguments), Vec::new());
            file.take(HEAD).read_to_end(&mut head)?;
            let head = || arguments.common.decoded(Input::from(&head));
            let has_many = reader.read(head()).take(3).flatten().count() > 1;
            if may_read
                && !has_many
                && let Ok(format) = reader.detect(&mut head())
            {
                file.rewind()?;
                let all = arguments.common.decoded(Input::from_send_reader(file));
                lone = Some(format).zip(reader.read_lone(format, all));
            }
            file.rewind().map(|()| has_many || lone.is_some())
        })?;
        Ok((source, lone))
    }

    /// `is_streamed` is asked of a regular file that is not small, and leaves it at its start.
    fn open_with(
        origin: Origin<'a>,
        is_streamed: impl FnOnce(&File) -> io::Result<bool>,
    ) -> Outcome<Self> {
        let (name, arrival) = (origin.name(), Arrival::Always);
        let mut source = Self { origin, name, bytes: Vec::new(), stream: None, arrival };
        match origin {
            Origin::Expression(text) => source.bytes = text.into(),
            Origin::Stdin => {
                source.arrival = Arrival::of(&io::stdin());
                source.stream = Some(Box::new(Flowing(io::stdin())));
            }
            Origin::File(path) => source
                .open_file(path, is_streamed)
                .map_err(|error| Failure::io("read", &source.name, &error))?,
        }
        Ok(source)
    }

    fn open_file(
        &mut self,
        path: &Path,
        is_streamed: impl FnOnce(&File) -> io::Result<bool>,
    ) -> io::Result<()> {
        let mut file = File::open(path)?;
        let metadata = file.metadata()?;
        // `/dev/stdin` may open a file that the shell has read a part of.
        let is_large = metadata.is_file()
            && metadata.len() > SMALL as u64
            && file.stream_position().is_ok_and(|at| at == 0);
        let is_streamed = is_large && is_streamed(&file)?;
        if metadata.is_dir() || metadata.is_file() && metadata.len() <= READ_AT_ONCE && !is_streamed
        {
            file.read_to_end(&mut self.bytes)?;
        } else {
            self.arrival = Arrival::of_file(&file);
            self.stream = Some(Box::new(Flowing(file)));
        }
        Ok(())
    }

    pub(crate) fn input(&mut self, arguments: &CommonArguments) -> Input<'_> {
        match (self.origin, self.stream.take()) {
            (Origin::Expression(text), _) => Input::from(text),
            (_, Some(stream)) => arguments.decoded(Input::from_send_reader(stream)),
            (_, None) => arguments.decoded(Input::from(&self.bytes)),
        }
    }

    /// The input with the reader that `arguments` ask for. A rule file is refused.
    pub(crate) fn reading(&mut self, arguments: &InputArguments) -> Outcome<Reading<'_>> {
        if let Some(name) = arguments.notation.clash() {
            let message = format!("`{name}` is given with both `--function` and `--variable`");
            return Err(Failure::Trouble(message));
        }
        let (reader, name) = (reader(self.origin, arguments), self.name.clone());
        let limits = arguments.common.read_options().limits;
        let mut reading = Reading { reader, limits, name, input: self.input(&arguments.common) };
        if arguments.from.is_none() && reading.is(om_rules::detect)? {
            let advice = "use `om rules convert`, `om rules check` or `om rules run`";
            return Err(Failure::Trouble(format!("{} is a rule file; {advice}", reading.name)));
        }
        Ok(reading)
    }
}

fn reader(origin: Origin<'_>, arguments: &InputArguments) -> Reader {
    let reader = arguments
        .notation
        .reader()
        .options(arguments.common.read_options())
        .format(arguments.from)
        .prefixes(arguments.prefixes())
        .lines(arguments.lines)
        .binary_dialect(arguments.binary_dialect);
    let reader = arguments.base.iter().fold(reader, Reader::base);
    if let Origin::File(path) = origin { reader.file_name(path) } else { reader }
}

/// An input whose objects are about to be read.
pub(crate) struct Reading<'a> {
    reader: Reader,
    limits: Limits,
    pub(crate) name: String,
    pub(crate) input: Input<'a>,
}

impl<'a> Reading<'a> {
    /// The format that was asked for, or else the one that the content shows.
    pub(crate) fn format(&mut self) -> Outcome<Format> {
        self.reader.detect(&mut self.input).map_err(|error| match error.io_error() {
            Some(cause) => Failure::io("read", &self.name, cause),
            None => Failure::Trouble(error.to_string()),
        })
    }

    /// The reader, which takes text that is not Popcorn for faulty Popcorn, and its input.
    pub(crate) fn without_fallback(self) -> (Reader, Input<'a>) {
        (self.reader.fall_back(false), self.input)
    }

    /// Like [`format`](Self::format). In a notation, `names` are then variables, since they have values.
    pub(crate) fn format_with_variables(&mut self, names: &[Name]) -> Outcome<Format> {
        self.reader = names.iter().fold(self.reader.clone(), |reader, name| reader.given(name));
        self.format()
    }

    /// All the text of the input, which is still to be read afterwards.
    pub(crate) fn text(&mut self) -> Outcome<String> {
        let whole = |all: &Sample<'_>| all.wait_or(Detection::Yes(())).map(|()| all.text().into());
        match self.input.detect(&self.limits, whole) {
            Ok(Detection::Yes(text)) => Ok(text),
            Ok(_) => Ok(String::new()),
            Err(error) => Err(Failure::io("read", &self.name, &error)),
        }
    }

    /// Whether the input is a content dictionary, a signature file or a group.
    pub(crate) fn is_dictionary(&mut self) -> Outcome<bool> {
        self.is(om_cd::detect)
    }

    /// Whether the input is so small that keeping every part's span costs nothing to speak of.
    /// A stream is if detecting its format takes it to its end, as it does for Popcorn.
    pub(crate) fn is_small(&mut self) -> Outcome<bool> {
        if let Some(bytes) = self.input.as_bytes() {
            return Ok(bytes.len() <= SMALL);
        }
        self.format()?;
        self.is(|all| {
            if all.is_complete() && all.bytes().len() <= SMALL {
                Detection::Yes(())
            } else {
                Detection::No
            }
        })
    }

    pub(crate) fn objects(self, spans: bool) -> Objects<'a> {
        self.reader.spans(spans).read(self.input)
    }

    pub(crate) fn list(self) -> Result<om_formats::Listing, om_core::ReadError> {
        self.reader.list(self.input)
    }

    fn is(&mut self, detect: fn(&Sample<'_>) -> Detection<()>) -> Outcome<bool> {
        let answer = self.input.detect(&self.limits, detect);
        Ok(answer.map_err(|error| Failure::io("read", &self.name, &error))? == Detection::Yes(()))
    }
}

/// A stream that sends on the results so far before it waits for more input.
pub(crate) struct Flowing<R>(pub(crate) R);

impl<R: Read> Read for Flowing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // If this fails, so will a later write, which knows how to report it.
        let _ = crate::destination::flush_stdout();
        self.0.read(buffer)
    }
}
