//! Putting a formula at an address, and making sure that nothing else has changed.

use om_core::{Diagnostic, Input, Object, ReadError};

use super::markup::{self, Layout, unfit};
use super::slots::Slot;
use super::units::Units;
use super::{Entry, Listing, bytes};

/// A document in which one formula is new.
///
/// ```
/// let listing = om_formats::Reader::new().list("<!-- kept --><OMOBJ><OMI>2</OMI></OMOBJ>")?;
/// let replaced = listing.replace("1", &3.into())?;
/// assert_eq!(replaced.bytes, b"<!-- kept --><OMOBJ><OMI>3</OMI></OMOBJ>");
/// # Ok::<(), om_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Replaced {
    /// The whole document, in the encoding that it had.
    pub bytes: Vec<u8>,
    /// What had to be made up to fit the document. They point at the old formula.
    pub warnings: Vec<Diagnostic>,
}

impl Listing {
    /// The XML document with `object` at `address`, in the markup that is there: OpenMath, or Content,
    /// Strict or Presentation MathML. Every byte outside the old formula stays as it is.
    ///
    /// In CellML, a number with no units gets those that it had in the old formula.
    pub fn replace(&self, address: &str, object: &Object) -> Result<Replaced, ReadError> {
        let index = self.index_of(address)?;
        let Some(slot) = &self.entries[index].slot else {
            let error = unfit("it is not an element of an XML document");
            return Err(error.with_help("convert the formulas, and write the file anew").into());
        };
        let placed = |problem: Diagnostic| {
            problem.map_spans(|_| slot.span.clone()).at(slot.span.clone()).located(&self.text)
        };
        let mut replaced = self.replace_in(index, slot, object).map_err(placed)?;
        replaced.warnings = replaced.warnings.into_iter().map(placed).collect();
        Ok(replaced)
    }

    fn replace_in(
        &self,
        index: usize,
        slot: &Slot,
        object: &Object,
    ) -> Result<Replaced, Diagnostic> {
        if slot.is_cellml_equation
            && object.without_attributes().arguments_of("relation1", "eq").is_none()
        {
            return Err(
                unfit("CellML needs an equation").with_help("write both sides, as in `y = 2*x`")
            );
        }
        let (mut object, mut warnings) = (object.clone(), Vec::new());
        if let Some((namespace, prefix)) = &slot.cellml {
            let old = self.entries[index].formula().ok().map(|parsed| parsed.object());
            let mut units = Units::new(namespace, prefix.as_deref().unwrap_or("cellml"), old);
            object = units.put_on(&object);
            warnings.extend(units.warning());
        }
        if self.text[slot.span.clone()].contains("<!--") {
            warnings.push(Diagnostic::warning(
                "label-dropped",
                "the comment in the old formula goes with it",
            ));
        }
        let attempt = |layout: Option<&Layout<'_>>| {
            let markup = markup::write(&object, slot, &self.text, layout)?;
            let text =
                [&self.text[..slot.span.start], &markup, &self.text[slot.span.end..]].concat();
            self.verify(index, &object, &text).map(|()| markup)
        };
        // Indenting can change foreign markup, where white space counts.
        let indented = Layout::of(&self.text, slot).and_then(|layout| attempt(Some(&layout)).ok());
        let markup = indented.map_or_else(|| attempt(None), Ok)?;
        let bytes = bytes::splice(&self.bytes, &self.text, slot.span.clone(), &markup);
        let unsplicable =
            || unfit("its encoding does not allow it").with_help("save the file as UTF-8");
        Ok(Replaced { bytes: bytes.ok_or_else(unsplicable)?, warnings })
    }

    /// Checks that `text` reads as `object` at `index`, and as before everywhere else.
    fn verify(&self, index: usize, object: &Object, text: &str) -> Result<(), Diagnostic> {
        let mut formulas = self.reader.read(Input::from(text));
        for (number, old) in self.entries.iter().enumerate() {
            let new = formulas.next().and_then(Result::ok);
            if number == index {
                let bare = |object: &Object| object.without_attributes().clone().with_id(None);
                if new.is_none_or(|new| bare(new.object()) != bare(object)) {
                    return Err(unfit("the document around it would give it another meaning"));
                }
            } else if let Entry { formula: Ok(parsed), address, .. } = old
                && new.is_none_or(|new| {
                    let lost = |it: &om_core::Parsed| {
                        it.warnings.iter().filter(|it| it.code() == "dangling-reference").count()
                    };
                    new.document != parsed.document || lost(&new) > lost(parsed)
                })
            {
                return Err(unfit(&format!(
                    "that would change the one at `{address}`, which depends on it"
                )));
            }
        }
        Ok(())
    }
}
