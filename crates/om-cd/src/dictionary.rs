use om_core::{Name, Object, Role, Symbol, Uri};

/// A content dictionary: the definitions of some related symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dictionary {
    pub(crate) name: Name,
    pub(crate) cdbase: Option<Uri>,
    pub(crate) description: String,
    pub(crate) status: Option<String>,
    pub(crate) version: (u32, u32),
    pub(crate) definitions: Vec<Definition>,
}

impl Dictionary {
    /// The name that symbols give as their `cd`.
    pub fn name(&self) -> &Name {
        &self.name
    }

    /// The `cdbase` of its symbols, the default one included.
    pub fn cdbase(&self) -> &str {
        self.cdbase.as_deref().unwrap_or(Symbol::DEFAULT_CDBASE)
    }

    /// What the dictionary is for; it may be empty.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// `official`, `experimental`, `private` or `obsolete`, as the file says.
    pub fn status(&self) -> Option<&str> {
        self.status.as_deref()
    }

    /// The version and the revision; 0 where the file gives none.
    pub fn version(&self) -> (u32, u32) {
        self.version
    }

    /// The definitions, in the order of the file.
    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }
}

/// What a dictionary says about one symbol.
///
/// In its texts each paragraph is one line, and an empty line separates two.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    pub(crate) symbol: Symbol,
    pub(crate) role: Option<Role>,
    pub(crate) description: String,
    pub(crate) properties: Vec<Passage>,
    pub(crate) examples: Vec<Example>,
}

impl Definition {
    /// The symbol, under its dictionary's `cdbase`.
    pub fn symbol(&self) -> &Symbol {
        &self.symbol
    }

    /// Where the symbol may stand; anywhere if it has no role.
    pub fn role(&self) -> Option<Role> {
        self.role
    }

    /// What the symbol means; it may be empty.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// Its mathematical properties, in words (`CMP`) and as objects (`FMP`).
    pub fn properties(&self) -> &[Passage] {
        &self.properties
    }

    /// The examples of its use.
    pub fn examples(&self) -> &[Example] {
        &self.examples
    }
}

/// An example: text and objects in turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example(pub(crate) Vec<Passage>);

impl Example {
    /// The text and the objects, in order.
    pub fn passages(&self) -> &[Passage] {
        &self.0
    }
}

/// A property, or a piece of an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Passage {
    /// Words.
    Text(String),
    /// A formula.
    Object(Object),
}
