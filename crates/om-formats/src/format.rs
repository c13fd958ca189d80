//! The table of formats.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use om_core::Diagnostic;
use om_core::wording::quote;

use crate::codec::Codec;

macro_rules! formats {
    ($(#[doc = $doc:literal] $feature:literal $variant:ident $name:literal $extensions:tt => $codec:expr,)*) => {
        /// A way to write an object down. Each exists only with the feature of its crate.
        ///
        /// ```
        /// use om_formats::Format;
        ///
        /// assert_eq!("popcorn-ld".parse::<Format>()?, Format::PopcornLd);
        /// assert_eq!(Format::from_path("plant.TTL"), Some(Format::Turtle));
        /// # Ok::<(), om_formats::Diagnostic>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format { $(#[doc = $doc] #[cfg(feature = $feature)] $variant),* }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(#[cfg(feature = $feature)] Self::$variant),*];

            fn row(self) -> (&'static str, &'static [&'static str], Codec) {
                match self {
                    $(#[cfg(feature = $feature)] Self::$variant => ($name, &$extensions, $codec)),*
                }
            }
        }
    };
}

// Of two formats with one extension, the first is the one that it means.
formats! {
    /// The XML encoding of the standard, alone or inside another document.
    "xml" Xml "xml" ["xml", "om", "ocd", "omdoc"] => Codec::Xml,
    /// The JSON encoding of the standard.
    "json" Json "json" ["json", "jsonl", "ndjson"] => Codec::Json(om_json::Dialect::Standard),
    /// Popcorn 1.0, for people: `sin($x) + 1`.
    "popcorn" Popcorn "popcorn" ["pop", "popcorn"] => Codec::Popcorn(om_popcorn::Dialect::Standard),
    /// POPCORN-LD, in which symbols are IRIs.
    "popcorn" PopcornLd "popcorn-ld" ["popld"] => Codec::Popcorn(om_popcorn::Dialect::LinkedData),
    /// The binary encoding of the standard.
    "binary" Binary "binary" ["omb", "bin"] => Codec::Binary,
    /// OpenMath-RDF in Turtle.
    "rdf" Turtle "turtle" ["ttl"] => Codec::Rdf(om_rdf::Syntax::Turtle),
    /// OpenMath-RDF in N-Triples.
    "rdf" NTriples "ntriples" ["nt"] => Codec::Rdf(om_rdf::Syntax::NTriples),
    /// OpenMath-RDF in RDF/XML.
    "rdf" RdfXml "rdfxml" ["rdf", "owl"] => Codec::Rdf(om_rdf::Syntax::RdfXml),
    /// OpenMath-RDF in JSON-LD.
    "rdf" JsonLd "jsonld" ["jsonld"] => Codec::Rdf(om_rdf::Syntax::JsonLd),
    /// Content MathML, alone or inside another document such as a model.
    "mathml" Mathml "mathml" ["mml", "mathml"] => Codec::Mathml { strict: false },
    /// Strict Content MathML. It is read like any other.
    "mathml" StrictMathml "strict-mathml" ["mml"] => Codec::Mathml { strict: true },
    /// Presentation MathML for browsers, with the content markup as an annotation.
    "web" PresentationMathml "presentation-mathml" ["mml"] => Codec::PresentationMathml,
    /// One web page of Presentation MathML.
    "web" Html "html" ["html", "htm", "xhtml"] => Codec::Html,
    /// Plain text as in a calculator, Python or a spreadsheet: `a*x^2 + b`.
    "infix" Infix "infix" ["infix"] => Codec::Infix(om_infix::Dialect::Plain),
    /// The Level 3 infix syntax of libSBML.
    "infix" SbmlInfix "sbml-infix" ["sbml-infix"] => Codec::Infix(om_infix::Dialect::Sbml),
    /// The XML encoding as nested JSON arrays.
    "json" JsonMl "jsonml" ["jsonml"] => Codec::Json(om_json::Dialect::JsonMl),
    /// The JSON of the openmath-js library.
    "json" OpenMathJs "openmath-js" ["json"] => Codec::Json(om_json::Dialect::OpenMathJs),
    /// LaTeX: a formula, or a TeX or Markdown document. Reading it takes the feature `notation`.
    "latex" Latex "latex" ["tex"] => Codec::Latex,
    /// Perl data. It is only written.
    "latex" Perl "perl" ["pl"] => Codec::Perl,
    /// Python with NumPy. It is only written.
    "code" NumPy "numpy" ["py"] => Codec::Code(om_code::Language::NumPy),
    /// Python with SymPy. It is only written.
    "code" SymPy "sympy" ["py"] => Codec::Code(om_code::Language::SymPy),
    /// C99. It is only written.
    "code" C "c" ["c"] => Codec::Code(om_code::Language::C),
    /// JavaScript. It is only written.
    "code" JavaScript "javascript" ["js", "mjs"] => Codec::Code(om_code::Language::JavaScript),
}

impl Format {
    /// The name, such as `strict-mathml`.
    pub fn name(self) -> &'static str {
        self.row().0
    }

    /// The extensions of its files, with no dot. There is at least one, and the first is the usual.
    pub fn extensions(self) -> &'static [&'static str] {
        self.row().1
    }

    /// Whether a [`Reader`](crate::Reader) reads it.
    pub fn is_readable(self) -> bool {
        #[cfg(feature = "code")]
        if self.language().is_some() {
            return false;
        }
        #[cfg(feature = "latex")]
        if self == Self::Perl || self == Self::Latex && !cfg!(feature = "notation") {
            return false;
        }
        true
    }

    /// Whether it is read as mathematics as people write it, in which a name does not show whether
    /// it is a variable, a function or a constant.
    pub fn is_notation(self) -> bool {
        self.notation_arithmetic().is_some()
    }

    /// The name of the `om_eval::Arithmetic` that those who write this format expect.
    ///
    /// ```
    /// assert_eq!(om_formats::Format::Popcorn.arithmetic(), "standard");
    /// ```
    pub fn arithmetic(self) -> &'static str {
        self.notation_arithmetic().unwrap_or("standard")
    }

    fn notation_arithmetic(self) -> Option<&'static str> {
        match self.codec() {
            #[cfg(feature = "infix")]
            Codec::Infix(dialect) => {
                Some(if dialect == om_infix::Dialect::Sbml { "ieee" } else { "textbook" })
            }
            #[cfg(feature = "web")]
            Codec::PresentationMathml | Codec::Html => Some("textbook"),
            #[cfg(feature = "latex")]
            Codec::Latex => self.is_readable().then_some("textbook"),
            #[cfg(feature = "xml")]
            Codec::Xml => None,
            #[cfg(feature = "json")]
            Codec::Json(_) => None,
            #[cfg(feature = "popcorn")]
            Codec::Popcorn(_) => None,
            #[cfg(feature = "binary")]
            Codec::Binary => None,
            #[cfg(feature = "rdf")]
            Codec::Rdf(_) => None,
            #[cfg(feature = "mathml")]
            Codec::Mathml { .. } => None,
            #[cfg(feature = "latex")]
            Codec::Perl => None,
            #[cfg(feature = "code")]
            Codec::Code(_) => None,
        }
    }

    /// Whether it is text, and not binary.
    pub fn is_text(self) -> bool {
        #[cfg(feature = "binary")]
        if self == Self::Binary {
            return false;
        }
        true
    }

    /// The format that the extension of `path` stands for, in either case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let found = path.as_ref().extension()?;
        let is_own =
            |format: &Self| format.extensions().iter().any(|own| found.eq_ignore_ascii_case(own));
        Self::ALL.iter().copied().find(is_own)
    }

    pub(crate) fn codec(self) -> Codec {
        self.row().2
    }
}

/// The [name](Format::name).
impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads a [name](Format::name), in either case.
impl FromStr for Format {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        Self::ALL
            .iter()
            .copied()
            .find(|format| format.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| {
                let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
                Diagnostic::error("unknown-format", format!("unknown format {}", quote(name)))
                    .with_help(format!("the formats are {}", names.join(", ")))
            })
    }
}
