//! The formulas of a document by address, and putting another in the place of one.

mod bytes;
mod markup;
mod owners;
mod replace;
mod slots;
mod units;

use std::collections::{HashMap, HashSet};

use om_core::wording::{nearest, quote};
use om_core::{Diagnostic, Input, Parsed, ReadError, Span};

use crate::{Format, Reader};
use owners::Owner;
pub use replace::Replaced;
use slots::Slot;

/// The formulas of one document. [`Reader::list`] makes one.
///
/// ```
/// let model = r#"<sbml><reaction id="R1"><kineticLaw>
///   <math xmlns="http://www.w3.org/1998/Math/MathML"><ci>k</ci></math>
/// </kineticLaw></reaction></sbml>"#;
/// let listing = om_formats::Reader::new().list(model)?;
/// assert_eq!(listing.entries()[0].address(), "reaction/R1");
///
/// let changed = listing.replace("reaction/R1", &om_formats::from_str("$v")?)?;
/// assert_eq!(changed.bytes, model.replace("<ci>k</ci>", "<ci>v</ci>").as_bytes());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Listing {
    reader: Reader,
    bytes: Vec<u8>,
    /// Empty for a format that is not text.
    text: String,
    entries: Vec<Entry>,
    warnings: Vec<Diagnostic>,
}

/// One formula of a [`Listing`].
///
/// ```
/// let listing = om_formats::Reader::new().list("<p><OMOBJ id='two'><OMI>2</OMI></OMOBJ></p>")?;
/// let entry = listing.get("two")?;
/// assert_eq!(entry.formula().unwrap().object(), &2.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Entry {
    address: String,
    owner: Option<String>,
    formula: Result<Parsed, ReadError>,
    /// Only in XML.
    slot: Option<Slot>,
}

impl Entry {
    /// What names the formula in its document, such as `rule/x`. It is made of what the formula belongs
    /// to, so it stays when others are added or changed. A formula that belongs to nothing has a number.
    pub fn address(&self) -> &str {
        &self.address
    }

    /// What the formula belongs to, in words, such as "rate rule of x".
    pub fn owner(&self) -> Option<&str> {
        self.owner.as_deref()
    }

    /// The formula, or why it cannot be read. It can be replaced either way.
    pub fn formula(&self) -> Result<&Parsed, &ReadError> {
        self.formula.as_ref()
    }
}

impl Reader {
    /// Each formula of `input` with its address. The input is read whole.
    pub fn list<'a>(&self, input: impl Into<Input<'a>>) -> Result<Listing, ReadError> {
        let (input, limits) = (input.into(), self.options.limits);
        let is_decoded = input.is_text();
        let (bytes, encoding) = input.into_bytes(&limits)?;
        let again = || match (std::str::from_utf8(&bytes), encoding) {
            (Ok(text), _) if is_decoded => Ok(Input::from(text)),
            (_, Some(label)) => Input::from(&bytes).with_encoding(label).map_err(Diagnostic::from),
            (_, None) => Ok(Input::from(&bytes)),
        };
        let format = self.detect(&mut again()?)?;
        let (text, warnings) =
            if format.is_text() { again()?.decode(limits)? } else { Default::default() };
        let input = if format.is_text() { Input::from(&*text) } else { again()? };
        let entries = self.entries(format, input, &text)?;
        let text = text.into_owned();
        Ok(Listing { reader: self.clone().format(format), bytes, text, entries, warnings })
    }

    fn entries(
        &self,
        format: Format,
        input: Input<'_>,
        text: &str,
    ) -> Result<Vec<Entry>, ReadError> {
        let mut formulas: Vec<_> = self.read(input).collect();
        if let [Err(error)] = &formulas[..]
            && error.diagnostic().code() == "no-object"
        {
            formulas.clear();
        }
        let places = if slots::is_markup(format) {
            slots::find(text, &formulas, &self.options.limits)?
        } else {
            let mut owners = self.owners_in_graph(format, text)?.into_iter();
            formulas.iter().map(|_| (owners.next().unwrap_or_default(), None)).collect()
        };
        let mut addresses = Addresses::default();
        let entries = formulas.into_iter().zip(places).map(|(formula, (owner, slot))| Entry {
            address: addresses.next(&owner),
            owner: owner.words,
            formula,
            slot,
        });
        Ok(entries.collect())
    }

    fn owners_in_graph(&self, format: Format, text: &str) -> Result<Vec<Owner>, Diagnostic> {
        #[cfg(feature = "rdf")]
        if let Some(syntax) = format.rdf_syntax() {
            let reader = om_rdf::Reader::new().options(self.options).syntax(syntax);
            let owners = self.base.iter().fold(reader, om_rdf::Reader::base).owners(text);
            let owners = owners.map_err(|error| error.located(text))?.into_iter();
            return Ok(owners.map(|iris| Owner::of_subject(&iris)).collect());
        }
        Ok(Vec::new())
    }
}

impl Listing {
    /// The formulas, in the order of the document.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The formula at `address`. The error suggests an address that is near.
    pub fn get(&self, address: &str) -> Result<&Entry, Diagnostic> {
        self.index_of(address).map(|index| &self.entries[index])
    }

    /// The warnings of decoding. Each formula has its own.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The document as it was given.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Gives lines and columns to diagnostics about the formulas, such as a writer's.
    pub fn locate(&self, diagnostics: &mut [Diagnostic]) {
        if !self.text.is_empty() {
            Diagnostic::locate_all(diagnostics, &self.text);
        }
    }

    fn index_of(&self, address: &str) -> Result<usize, Diagnostic> {
        let addresses = || self.entries.iter().map(Entry::address);
        addresses().position(|own| own == address).ok_or_else(|| {
            let message = format!("there is no formula at {}", quote(address));
            let in_full = addresses().find(|own| own.split('/').any(|part| part == address));
            let help = match in_full.or_else(|| nearest(address, addresses())) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => "list the document's formulas to see their addresses".into(),
            };
            Diagnostic::error("unknown-address", message).with_help(help)
        })
    }
}

/// Gives out each address once.
#[derive(Default)]
struct Addresses {
    counts: HashMap<String, usize>,
    taken: HashSet<String>,
}

impl Addresses {
    fn next(&mut self, owner: &Owner) -> String {
        let path = owner.path.join("/").replace(|c: char| c.is_whitespace() || c.is_control(), "_");
        let count = self.counts.entry(path.clone()).or_default();
        loop {
            *count += 1;
            let address = match *count {
                _ if path.is_empty() => count.to_string(),
                1 if !owner.is_numbered => path.clone(),
                _ => format!("{path}/{count}"),
            };
            if self.taken.insert(address.clone()) {
                return address;
            }
        }
    }
}

fn span_of(formula: &Result<Parsed, ReadError>) -> Option<Span> {
    formula
        .as_ref()
        .map_or_else(|error| error.diagnostic().span(), |parsed| Some(parsed.span.clone()))
}
