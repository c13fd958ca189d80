use std::collections::BTreeSet;
use std::io::Write;

use om_core::{Diagnostic, Document, Limit, Limits, Object, WriteError};

use crate::definition::{self, Definition};
use crate::fragment::Origin;
use crate::helpers::{self, Job};
use crate::lower::{Formula, Lowering, Result, Setting};
use crate::names::Names;
use crate::{Language, Phrasebook, Translator, doubts};

/// `object` as one expression of `language`. It fails where [`Writer::write`] would warn, as of a
/// call to a helper function.
///
/// ```
/// use om_core::{Object, symbol};
///
/// let formula = symbol!("transc1", "log").apply([Object::from(3), Object::variable("x")?]);
/// assert_eq!(om_code::to_string(&formula, om_code::Language::SymPy)?, "sympy.log(x, 3)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn to_string(object: &Object, language: Language) -> std::result::Result<String, WriteError> {
    Writer::new(language).to_string(object)
}

/// A language to write, and how.
///
/// ```
/// use om_code::{Language, Writer};
///
/// let half = om_core::Object::variable("int")? / 2;
/// let module = Writer::new(Language::C).standalone(true).to_string(half)?;
/// assert_eq!(module, "#include <math.h>\n\ndouble f1(double int_)\n{\n    return int_ / 2.0;\n}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Writer {
    pub(crate) language: Language,
    pub(crate) phrasebook: Phrasebook,
    pub(crate) limits: Limits,
    standalone: bool,
}

impl Writer {
    /// A writer of one expression a line.
    pub fn new(language: Language) -> Self {
        Self {
            language,
            phrasebook: Phrasebook::new(),
            limits: Limits::default(),
            standalone: false,
        }
    }

    /// Writes another language with the same settings.
    #[must_use]
    pub fn language(self, language: Language) -> Self {
        Self { language, ..self }
    }

    /// Writes a whole module, with its imports and a function for each object.
    #[must_use]
    pub fn standalone(self, standalone: bool) -> Self {
        Self { standalone, ..self }
    }

    /// Asks `phrasebook` before the built-in code.
    #[must_use]
    pub fn phrasebook(self, phrasebook: Phrasebook) -> Self {
        Self { phrasebook, ..self }
    }

    /// Sets the limits on depth, on repeating parts, and on the size of one object's code.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// One object as text. It fails where [`write`](Self::write) would warn.
    pub fn to_string(
        &self,
        document: impl Into<Document>,
    ) -> std::result::Result<String, WriteError> {
        om_core::output::to_string(|sink| self.write(document, sink))
    }

    /// Writes one object as a line or a module, or nothing on failure, and returns the warnings.
    pub fn write(
        &self,
        document: impl Into<Document>,
        mut sink: impl Write,
    ) -> std::result::Result<Vec<Diagnostic>, WriteError> {
        let mut sequence = self.sequence();
        let warnings = sequence.write(document, &mut sink)?;
        sequence.finish(sink).map(|()| warnings)
    }

    /// A writer with these settings for objects that belong together.
    pub fn sequence(&self) -> SequenceWriter {
        SequenceWriter {
            names: Names::new(self.language, &self.phrasebook),
            writer: self.clone(),
            count: 0,
            functions: Vec::new(),
            jobs: BTreeSet::new(),
        }
    }

    /// A writer with these settings for formulas inside a program of your own.
    pub fn translator(&self) -> Translator {
        Translator::new(self.clone())
    }
}

/// Writes many objects: as lines in which each variable has one name, or as one module.
///
/// ```
/// use om_code::{Language, Writer};
///
/// let (mut sequence, mut module) = (Writer::new(Language::SymPy).standalone(true).sequence(), Vec::new());
/// sequence.write(1, &mut module)?;
/// sequence.write(2, &mut module)?;
/// sequence.finish(&mut module)?;
/// assert!(String::from_utf8(module)?.ends_with("def f2():\n    return sympy.Integer(2)\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use = "a module is not written until `finish`"]
pub struct SequenceWriter {
    writer: Writer,
    /// Of the variables of all lines, or of the functions of the module.
    names: Names,
    count: usize,
    functions: Vec<String>,
    jobs: BTreeSet<Job>,
}

impl SequenceWriter {
    /// Takes one object, or nothing on failure, and returns the warnings.
    pub fn write(
        &mut self,
        document: impl Into<Document>,
        mut sink: impl Write,
    ) -> std::result::Result<Vec<Diagnostic>, WriteError> {
        self.count += 1;
        let formula = Formula::new(document.into().object(), &self.writer.limits)?;
        if self.writer.standalone {
            self.add_function(&formula)?;
            return Ok(Vec::new());
        }
        let (line, warnings) = self.line(&formula)?;
        sink.write_all(line.as_bytes())?;
        Ok(warnings)
    }

    /// Writes the module, which had to wait for its imports and helpers to be known.
    pub fn finish(self, mut sink: impl Write) -> std::result::Result<(), WriteError> {
        let Writer { language, phrasebook, .. } = &self.writer;
        if !self.functions.is_empty() {
            sink.write_all(helpers::preamble(*language, phrasebook, &self.jobs).as_bytes())?;
            writeln!(sink, "{}", self.functions.join(language.gap()))?;
        }
        Ok(())
    }

    fn add_function(&mut self, formula: &Formula) -> Result<()> {
        let definition = Definition::of(&formula.object)?;
        let function = definition.write(&self.writer, formula)?;
        let jobs: Vec<_> = function.jobs.keys().copied().collect();
        let wish = definition.name.unwrap_or_else(|| format!("f{}", self.count));
        let text = function.named(&self.names.fresh_function(&wish), &self.writer);
        self.writer.limits.check(Limit::Size, text.len())?;
        self.jobs.extend(jobs);
        self.functions.push(text);
        Ok(())
    }

    fn line(&mut self, formula: &Formula) -> Result<(String, Vec<Diagnostic>)> {
        let (writer, language) = (&self.writer, self.writer.language);
        let origin = if language == Language::NumPy { Origin::Unknown } else { Origin::Library };
        let inputs = definition::inputs(writer, &formula.object);
        let codes = definition::codes(writer, &mut self.names, &inputs, origin);
        let mut lowering =
            Lowering::new(writer, Setting::Expression, formula, &mut self.names, &codes);
        let expression = lowering.body(&formula.object).map_err(|error| {
            if !error.message().contains("calculus1.diff")
                || !definition::is_rate_equation(&formula.object)
            {
                return error;
            }
            error
                .with_help("a whole module has a function for the rate")
                .with_setting("standalone", None)
        })?;
        helpers::keep_called(language, &mut lowering.jobs, [&expression.text]);
        let warning = |(job, span)| {
            let name = helpers::find(language, job).name;
            Diagnostic::warning(
                "needs-helper",
                format!("this calls `{name}`, which is not part of {language}"),
            )
            .at(span)
            .with_help("a whole module defines it")
            .with_setting("standalone", None)
        };
        let mut warnings: Vec<_> = lowering.jobs.into_iter().map(warning).collect();
        if language == Language::SymPy {
            let doubt = doubts::compared_series(&expression.text);
            warnings.extend(doubt.map(|it| it.at(formula.object.span())));
        }
        Ok((expression.text + "\n", warnings))
    }
}
