//! One builder turns events into objects. Two front ends feed it: `plain` streams the common
//! case, and `tree` takes everything else and produces every diagnostic.

mod feeder;
mod mmt;
mod plain;
mod tree;

use std::collections::VecDeque;

use om_core::elements::Builder;
use om_core::format::{TextBuffer, TextParser};
use om_core::pieces::{Forkable, State};
use om_core::xml::Documents;
use om_core::{Diagnostic, Input, Object, Objects, Parsed, ReadError, ReadOptions};

/// Reads the one object in `xml`.
///
/// Warnings are dropped. [`from_str_strict`] fails on them, and a [`Reader`] returns them.
///
/// ```
/// assert_eq!(om_xml::from_str("<OMI>-x78</OMI>")?, om_core::Object::from(-120));
/// # Ok::<(), om_xml::ReadError>(())
/// ```
pub fn from_str(xml: &str) -> Result<Object, ReadError> {
    Ok(Reader::new().read(xml).single()?.document.into_object())
}

/// Like [`from_str`], but fails on any warning, and on the deviations that are otherwise read.
///
/// ```
/// let doubtful = "<OMV name='n^2'/>";
/// assert!(om_xml::from_str(doubtful).is_ok() && om_xml::from_str_strict(doubtful).is_err());
/// ```
pub fn from_str_strict(text: &str) -> Result<Object, ReadError> {
    Ok(Reader::new().strict(true).read(text).single()?.document.into_object())
}

/// Reads every object of an input: one document or several in a row, each an object or a host
/// with objects in it. External entities are never loaded.
///
/// ```
/// let page = "<p>Let <OMOBJ><OMV name='x'/></OMOBJ> be <OMOBJ><OMI>1</OMI></OMOBJ>.</p>";
/// assert_eq!(om_xml::Reader::new().read(page).filter(Result::is_ok).count(), 2);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    options: ReadOptions,
}

impl Reader {
    om_core::reader_options!();

    /// The object, if `input` holds just one, plain and faultless. Its text is not kept.
    #[doc(hidden)]
    pub fn read_lone(&self, input: Input<'_>) -> Option<Parsed> {
        om_core::elements::read_lone(input, self.options, plain::read)
    }

    /// The objects of `input`, in order.
    pub fn read<'a>(&self, input: impl Into<Input<'a>>) -> Objects<'a> {
        let parser = Parser {
            builder: Builder::new(self.options),
            documents: Documents::default(),
            found: VecDeque::new(),
        };
        Objects::from_text(input.into(), &self.options, parser)
    }
}

struct Parser {
    builder: Builder,
    documents: Documents,
    /// The rest of the objects of the last host document.
    found: VecDeque<Result<Parsed, ReadError>>,
}

impl TextParser for Parser {
    fn next(&mut self, text: &mut TextBuffer<'_>) -> Option<Result<Parsed, ReadError>> {
        if self.found.is_empty()
            && let Err(error) = self.read_document(text)
        {
            return Some(Err(error.into()));
        }
        self.found.pop_front()
    }

    fn as_forkable(&mut self) -> Option<&mut dyn Forkable> {
        Some(self)
    }
}

impl Forkable for Parser {
    fn state(&self, _: usize) -> Option<State> {
        self.documents.state().filter(|_| self.found.is_empty())
    }

    fn boundary(&self, text: &[u8]) -> Option<usize> {
        self.documents.boundary(text)
    }

    fn fork(&self) -> Box<dyn TextParser + Send> {
        let (builder, documents) = (Builder::new(self.builder.options), self.documents.fork());
        Box::new(Self { builder, documents, found: VecDeque::new() })
    }
}

impl Parser {
    fn read_document(&mut self, text: &mut TextBuffer<'_>) -> Result<(), Diagnostic> {
        if !self.documents.seek(text)? {
            return Ok(());
        }
        if let Some(parsed) = plain::read(&mut self.builder, text)? {
            self.documents.skip(text, parsed.span.end - text.offset())?;
            self.found.push_back(Ok(parsed));
            return Ok(());
        }
        let (limits, builder) = (self.builder.options.limits, &mut self.builder);
        self.found = self.documents.parse(text, &limits, |host| tree::read(builder, host))?;
        Ok(())
    }
}
