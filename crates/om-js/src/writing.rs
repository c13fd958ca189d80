//! Writes formulas as the options ask.

use om_core::{Diagnostic, Document, Span};
use om_formats::om_rdf::Vocabulary;
use om_formats::{Format, Output, Writer, om_code, om_latex};

use crate::options::{self, Options};
use crate::report::{Outcome, Report};
use crate::source::Source;

/// An output that is being written.
pub(crate) struct Writing<'a> {
    output: Output<&'a mut Vec<u8>>,
    format: Format,
    options: &'a Options,
}

impl<'a> Writing<'a> {
    pub(crate) fn start(
        options: &'a Options,
        written: &'a mut Vec<u8>,
        report: &mut Report,
    ) -> Outcome<Self> {
        let format = options::format(options.to.as_deref().unwrap_or("json"))?;
        Ok(Self { output: writer(format, options, report)?.start(written), format, options })
    }

    /// Writes `document`, which stands at `span` in `source`.
    pub(crate) fn write(
        &mut self,
        mut document: Document,
        span: Span,
        source: &Source<'_>,
        report: &mut Report,
    ) -> Outcome<()> {
        let mut doubts = Vec::new();
        if self.options.arithmetic.as_ref().is_none_or(|it| it == source.format.arithmetic()) {
            let carried;
            (carried, doubts) =
                om_formats::carry_over(document.object(), source.format, self.format);
            document = document.with_object(carried);
        }
        let written = adapted(document, self.options).and_then(|it| Ok(self.output.write(it)?));
        let found = doubts.into_iter().chain(written.unwrap_or_else(|error| vec![error]));
        source.report(&found.map(|it| it.at(span.clone())).collect::<Vec<_>>(), report)
    }

    pub(crate) fn finish(self, source: &Source<'_>, report: &mut Report) -> Outcome<()> {
        source.or_report(self.output.finish().map(drop).map_err(Diagnostic::from), report)
    }
}

fn adapted(mut document: Document, options: &Options) -> Result<Document, Diagnostic> {
    if options.drop_attributes {
        let plain = om_formats::drop_attributes(document.object(), &options.limits())?;
        document = document.with_object(plain);
    }
    if options.expand {
        let expanded = document.object().expand_references(&options.limits())?;
        document = document.with_object(expanded);
    }
    Ok(if options.share { document.share_subtrees() } else { document })
}

fn writer(format: Format, options: &Options, report: &mut Report) -> Outcome<Writer> {
    let is_openmath = options.vocabulary.as_deref() == Some("openmath");
    let writer = Writer::new(format)
        .limits(options.limits())
        .compact(options.compact)
        .inline(options.inline)
        .prefixes(options.prefixes()?)
        .vocabulary(if is_openmath { Vocabulary::OpenMath } else { Vocabulary::NumerateWeb })
        .binary_dialect(options::binary_dialect(&options.to_binary_dialect))
        .annotations(options.annotations != Some(false));
    let writer = options.title.iter().fold(writer, Writer::title);
    let mut add_phrasebooks = |add: &mut dyn FnMut(&str) -> Result<Vec<Diagnostic>, _>| {
        options.phrasebooks.iter().enumerate().try_for_each(|(index, toml)| {
            let added = add(toml).map(|warnings| ((), warnings));
            report.add_about_text(&format!("phrasebooks[{index}]"), toml, added)
        })
    };
    if let Some(language) = format.language() {
        let mut phrasebook = om_code::Phrasebook::new();
        add_phrasebooks(&mut |toml| phrasebook.add_str(toml))?;
        let code = om_code::Writer::new(language).phrasebook(phrasebook);
        return Ok(writer.code(code.standalone(options.standalone)));
    }
    if !matches!(format, Format::Latex | Format::PresentationMathml | Format::Html) {
        return Ok(writer);
    }
    let mut phrasebook = match options.default_phrasebook {
        Some(false) => om_latex::Phrasebook::plain(),
        _ => om_latex::Phrasebook::latex(),
    };
    add_phrasebooks(&mut |toml| phrasebook.add_str(toml))?;
    let latex = om_latex::Writer::new().phrasebook(phrasebook);
    let latex = latex.full(options.full).altenc(options.altenc).units(options.units);
    Ok(writer.latex(latex.standalone(options.standalone)))
}
