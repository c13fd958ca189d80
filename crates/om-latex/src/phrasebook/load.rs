//! Phrasebooks from files and folders.

use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use om_core::{Diagnostic, Input, Limits, ReadError};

use super::Phrasebook;

impl Phrasebook {
    /// Adds a phrasebook file in any text encoding, or every `.toml` file of a folder in the order
    /// of their names. Returns the warnings, each with its file. On failure nothing is added.
    ///
    /// ```
    /// use om_core::{Object, symbol};
    /// use om_latex::{Phrasebook, Writer};
    ///
    /// let mut mathematica = Phrasebook::plain();
    /// mathematica.load("examples/mathematica.toml")?;
    ///
    /// let formula = symbol!("transc1", "sin").apply([Object::variable("x")? / 2]);
    /// let formatted = Writer::new().phrasebook(mathematica).format(&formula)?;
    /// assert_eq!(formatted.simple(), "Sin[x/2]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn load(
        &mut self,
        path: impl AsRef<Path>,
    ) -> Result<Vec<(PathBuf, Diagnostic)>, LoadError> {
        let failure = |path: &Path, error| LoadError { path: path.to_owned(), error };
        let path = path.as_ref();
        let files = files(path).map_err(|error| failure(path, Diagnostic::from(error).into()))?;
        let (mut extended, mut warnings) = (self.clone(), Vec::new());
        for file in files {
            let found = extended.add_file(&file).map_err(|error| failure(&file, error))?;
            warnings.extend(found.into_iter().map(|warning| (file.clone(), warning)));
        }
        *self = extended;
        Ok(warnings)
    }

    /// The files that [`load`](Self::load) reads, in its order.
    #[doc(hidden)]
    pub fn files(path: &Path) -> io::Result<Vec<PathBuf>> {
        files(path)
    }

    fn add_file(&mut self, path: &Path) -> Result<Vec<Diagnostic>, ReadError> {
        let bytes = fs::read(path).map_err(Diagnostic::from)?;
        let (text, warnings) = Input::from(&bytes[..]).decode(Limits::default())?;
        self.add_text(&text, warnings)
    }
}

fn files(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(path)? {
        let entry = entry?;
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        let file = entry.path();
        let is_toml = file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml"));
        if is_toml && !is_hidden && !file.is_dir() {
            files.push(file);
        }
    }
    if files.is_empty() {
        return Err(io::Error::new(io::ErrorKind::NotFound, "the folder holds no .toml file"));
    }
    files.sort();
    Ok(files)
}

/// Why a phrasebook could not be loaded: a file, and what is wrong with it.
///
/// ```
/// let error = om_latex::Phrasebook::latex().load("missing.toml").unwrap_err();
/// assert!(error.path().ends_with("missing.toml") && error.read_error().is_io());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError {
    path: PathBuf,
    error: ReadError,
}

impl LoadError {
    /// The file or folder at fault.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Every problem in it, with its position.
    pub fn read_error(&self) -> &ReadError {
        &self.error
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.path.display(), self.error)
    }
}

impl std::error::Error for LoadError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.error.source()
    }
}

impl From<LoadError> for Diagnostic {
    /// The first error.
    fn from(error: LoadError) -> Self {
        error.error.into()
    }
}
