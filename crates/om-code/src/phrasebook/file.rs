//! Reading a phrasebook file.

use om_core::phrasebook::{self, Field, Fields, Result, misspelt};
use om_core::wording::quote;
use om_core::{Diagnostic, InvalidValue, ReadError, Symbol, Uri};

use super::entry::{Entry, Form, Pattern};
use crate::template::Template;

const SECTIONS: [&str; 3] = ["symbols", "iris", "document"];

#[derive(Default)]
pub(super) struct File {
    pub(super) entries: Vec<(Symbol, Entry)>,
    pub(super) opening: Option<String>,
    problems: Vec<Diagnostic>,
}

/// Reads `source`, adding to `problems`. A mistake in one entry does not hide those in others.
pub(super) fn read(
    source: &str,
    problems: Vec<Diagnostic>,
) -> std::result::Result<(File, Vec<Diagnostic>), ReadError> {
    let mut file = File::default();
    let warnings = phrasebook::read(source, &SECTIONS, problems, |fields, cdbase| {
        let outcome = file.sections(&fields, cdbase);
        file.problems.drain(..).chain(outcome.err()).collect()
    })?;
    Ok((file, warnings))
}

impl File {
    fn sections(&mut self, root: &Fields<'_>, cdbase: Option<Uri>) -> Result<()> {
        if let Some(field) = root.get("spelling")
            && field.string()? != "plain"
        {
            return Err(field.invalid("a phrasebook for code has the spelling `plain`"));
        }
        let section = |key| root.get(key).map_or(Ok(Fields(Vec::new())), Field::table);
        for cd in section("symbols")?.0 {
            for field in cd.table()?.0 {
                let symbol = Symbol::new(cd.key, field.key);
                self.add(&field, symbol.map(|it| cdbase.iter().fold(it, Symbol::with_cdbase)));
            }
        }
        for field in section("iris")?.0 {
            self.add(&field, Symbol::from_iri(field.key));
        }
        if let Some(opening) = section("document")?.only(&[&["opening"]])?.get("opening") {
            self.opening = Some(opening.string()?.replace("\r\n", "\n").trim().into());
        }
        Ok(())
    }

    fn add(&mut self, field: &Field<'_>, symbol: std::result::Result<Symbol, InvalidValue>) {
        let at_key = |problem: Diagnostic| problem.at(field.key_span.clone());
        match symbol.map_err(|error| at_key(error.into())).and_then(|it| Ok((it, entry(field)?))) {
            Ok((symbol, entry)) => {
                self.problems.extend(misspelt(&symbol).map(at_key));
                self.entries.push((symbol, entry));
            }
            Err(problem) => self.problems.push(problem),
        }
    }
}

fn entry(field: &Field<'_>) -> Result<Entry> {
    let (mut symbol, mut function) = (Some(field.clone()), None);
    let (mut forms, mut arity) = (Vec::new(), None);
    if !field.is_string() {
        let fields = field.long_form()?.only(&[&["symbol", "function", "arity", "forms"]])?;
        (symbol, function) = (fields.get("symbol").cloned(), fields.get("function").cloned());
        arity = fields.get("arity").map(Field::count).transpose()?;
        if let Some(array) = fields.get("forms") {
            forms = array.array()?.iter().map(form).collect::<Result<_>>()?;
        }
    }
    if let Some(name) = function.or(symbol.clone().filter(|_| forms.is_empty())) {
        template(&name, &[])?;
        let call = Template::parse(&format!("{}($all)", name.string()?), &["all"]);
        let template = call.map_err(|_| name.invalid("this is not the name of a function"))?;
        forms.push(Form { pattern: Pattern { captures: 1, list: Some(0), arity }, template });
    }
    let symbol = symbol.map(|it| Ok::<_, Diagnostic>(template(&it, &[])?.texts().collect()));
    Ok(Entry { symbol: symbol.transpose()?, forms })
}

fn form(field: &Field<'_>) -> Result<Form> {
    // Brackets go by the look of the code, so `precedence` is allowed but not needed.
    let fields = field.table()?.only(&[&["match", "write", "precedence"]])?;
    let needed =
        |key| fields.get(key).ok_or_else(|| field.invalid(format!("a form needs `{key}`")));
    let source = needed("match")?;
    let (pattern, captures) = Pattern::parse(source.string()?).ok_or_else(|| {
        Diagnostic::error("invalid-pattern", "a pattern for code is a list of different captures")
            .at(source.span())
            .with_help("write it like `($a, $b)` or `($first, $rest...)`")
    })?;
    Ok(Form { pattern, template: template(needed("write")?, &captures)? })
}

fn template(field: &Field<'_>, captures: &[&str]) -> Result<Template> {
    let text = field.string()?.trim();
    if text.is_empty() || text.contains(char::is_control) {
        return Err(field.invalid("the code for a symbol is one line that is not empty"));
    }
    Template::parse(text, captures).map_err(|hole| {
        let message = format!("{} is not a capture of the pattern", quote(&text[hole]));
        Diagnostic::error("invalid-template", message)
            .at(field.span())
            .with_help("in code, a hole is `$a` or `$(a)`, and `$$` is a dollar sign")
    })
}
