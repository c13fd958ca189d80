//! The frames and sections of a `.nwrules` file.

mod sections;

use std::sync::Arc;

use om_core::wording::{nearest, quote};
use om_core::{Diagnostic, Prefixes, Span, Uri};

use super::comments::Uncommented;
use super::formula::Formulas;
use super::scanner::{KEYWORDS, OTHER_FRAMES, OTHER_SECTIONS, Scanner, keywords};
use crate::model::Source;
use crate::names::merge_prefixes;
use crate::{Reader, RuleKind, RuleSet};

/// Reading stops after this many errors: the file is not a rule file, or one slip spoils the rest.
const MOST_ERRORS: usize = 100;
const HOW_TO_DECLARE: &str = "declare it before its first use, with `Prefix: name: <IRI>`; \
                              bare names need `Prefix: : <IRI>`";

pub(super) fn read(
    source: &Arc<Source>,
    reader: &Reader,
    problems: &mut Vec<Diagnostic>,
) -> RuleSet {
    let rules = RuleSet::new();
    let formulas = Formulas::new(&rules.prefixes, reader, HOW_TO_DECLARE);
    let scanner = Scanner::new(&source.text);
    let mut parser = Parser {
        scanner,
        uncommented: Uncommented::new(&source.text),
        source,
        formulas,
        reader,
        declared: Prefixes::new(),
        has_new_prefixes: false,
        rules,
        class: Class::None,
        problems,
        errors: 0,
    };
    while parser.scanner.skip_blank() && parser.errors < MOST_ERRORS {
        let start = parser.scanner.at;
        if let Err(error) = parser.section() {
            parser.recover(error, start, false);
        }
    }
    parser.apply_prefixes();
    parser.rules
}

enum Class {
    None,
    /// Its name had an error. Its sections are still checked.
    Broken,
    Named(Uri),
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    uncommented: Uncommented<'a>,
    source: &'a Arc<Source>,
    formulas: Formulas,
    reader: &'a Reader,
    declared: Prefixes,
    has_new_prefixes: bool,
    rules: RuleSet,
    class: Class,
    problems: &'a mut Vec<Diagnostic>,
    errors: usize,
}

type Outcome<T = ()> = Result<T, Diagnostic>;

impl Parser<'_> {
    fn section(&mut self) -> Outcome {
        let Some(keyword) = self.scanner.keyword() else {
            let error = self.expected("a keyword such as `Class:`");
            return Err(match self.scanner.at_rule() {
                true => error.with_help("rules follow `Constraint:`"),
                false => error,
            });
        };
        let span = self.scanner.at..self.scanner.at + keyword.len() + ":".len();
        self.scanner.at = span.end;
        if keyword != "Prefix" {
            self.apply_prefixes();
        }
        match keyword {
            "Prefix" => self.prefix(),
            "Ontology" => self.ontology(span),
            "Import" => self.name("the IRI of an ontology").map(|iri| self.rules.add_import(iri)),
            "Class" => {
                self.class = Class::Broken;
                let class = self.name("the name of a class")?;
                self.rules.frame(&class);
                self.class = Class::Named(class);
                Ok(())
            }
            "SubClassOf" | "Constraint" | "Default" | "Check"
                if matches!(self.class, Class::None) =>
            {
                Err(syntax(format!("`{keyword}:` belongs to no class"))
                    .with_label(span, "expected `Class:` before this"))
            }
            "SubClassOf" => self.superclasses(),
            _ if let Some(kind) =
                RuleKind::ALL.iter().copied().find(|kind| kind.keyword() == keyword) =>
            {
                self.rules_of_kind(kind);
                Ok(())
            }
            _ if OTHER_FRAMES.contains(&keyword) || OTHER_SECTIONS.contains(&keyword) => {
                self.skip_other(keyword, span);
                Ok(())
            }
            _ => {
                let error = syntax(format!("unknown keyword {}", quote(&format!("{keyword}:"))));
                let near = nearest(keyword, keywords());
                if near == Some("Class") {
                    self.class = Class::Broken;
                }
                Err(error.at(span).with_help(match near {
                    Some(near) => format!("did you mean `{near}:`?"),
                    None => {
                        format!("the keywords are `{}:`", Vec::from_iter(keywords()).join(":`, `"))
                    }
                }))
            }
        }
    }

    fn prefix(&mut self) -> Outcome {
        let (text, before) = (self.scanner.text, self.scanner);
        let name = self
            .scanner
            .name()
            .and_then(|span| Some((text[span.clone()].strip_suffix(':')?, span)));
        let Some((name, span)) = name else {
            self.scanner = before;
            return Err(self.expected("a prefix and its colon, as in `Prefix: ex: <IRI>`"));
        };
        if !(self.scanner.skip_blank() && self.scanner.rest().starts_with('<')) {
            return Err(self.expected("an `<IRI>`"));
        }
        let iri = self.name("an `<IRI>`")?;
        // Class descriptions are kept as written, so a prefix must mean one thing throughout.
        if self.declared.get(name).is_some_and(|earlier| iri != earlier) {
            let message = format!("the prefix `{name}:` is already declared, as another IRI");
            return Err(Diagnostic::error("duplicate-prefix", message).at(span));
        }
        let mut added = Prefixes::new();
        added.insert(name, &iri).map_err(|error| Diagnostic::from(error).at(span))?;
        merge_prefixes(&mut self.declared, &added);
        self.has_new_prefixes = true;
        Ok(())
    }

    /// Puts a run of declarations into effect, all at once.
    fn apply_prefixes(&mut self) {
        if std::mem::take(&mut self.has_new_prefixes) {
            self.rules.add_prefixes(&self.declared);
            self.formulas = Formulas::new(&self.declared, self.reader, HOW_TO_DECLARE);
        }
    }

    fn ontology(&mut self, keyword: Span) -> Outcome {
        if self.rules.ontology.is_some() {
            return Err(syntax("a file has only one `Ontology:`").at(keyword));
        }
        let mut optional_iri = || {
            let has_iri = self.scanner.skip_blank() && self.scanner.keyword().is_none();
            has_iri.then(|| self.name("the IRI of the ontology")).transpose()
        };
        (self.rules.ontology, self.rules.version) = (optional_iri()?, optional_iri()?);
        Ok(())
    }

    fn superclasses(&mut self) -> Outcome {
        loop {
            let span = self.scanner.description();
            if span.is_empty() {
                return Err(self.expected("a class"));
            }
            let text = self.uncommented.at(span.start);
            let (named, is_all) = self.formulas.named_classes(text, span.clone())?;
            if !is_all {
                self.problems.push(
                    Diagnostic::warning("axiom-ignored", "only named superclasses pass on rules")
                        .with_label(span, "the rest of this description is dropped"),
                );
            }
            if let Class::Named(class) = &self.class {
                named.into_iter().for_each(|up| self.rules.add_superclass(class.clone(), up));
            }
            if !self.scanner.eat(',') {
                return Ok(());
            }
        }
    }

    /// Skips a part of the Manchester syntax that has no bearing on rules.
    fn skip_other(&mut self, keyword: &str, span: Span) {
        let message = format!("`{keyword}:` plays no part in rules, so it is dropped");
        self.problems.push(Diagnostic::warning("axiom-ignored", message).at(span));
        let is_frame = OTHER_FRAMES.contains(&keyword);
        if is_frame {
            self.class = Class::None;
        }
        let ends = |next| {
            !is_frame || keywords().any(|known| known == next) || OTHER_FRAMES.contains(&next)
        };
        while self.scanner.skip_blank() && !self.scanner.keyword().is_some_and(ends) {
            self.scanner.token();
        }
    }

    fn name(&mut self, what: &str) -> Outcome<Uri> {
        self.scanner.skip_blank();
        let span = self.scanner.keyword().is_none().then(|| self.scanner.name()).flatten();
        let span = span.ok_or_else(|| self.expected(what))?;
        self.formulas.name(self.scanner.text, span)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let span = { self.scanner }.token();
        let found = match &self.scanner.text[span.clone()] {
            "" => "the end of the file".into(),
            "/" if self.scanner.text[span.start..].starts_with("/*") => {
                "a comment with no end".into()
            }
            token => quote(token),
        };
        syntax(format!("expected {what}, found {found}")).at(span)
    }

    /// Notes `error` in the item at `start`, and goes on at the next keyword or, `among_rules`, the
    /// next line that starts a rule.
    fn recover(&mut self, error: Diagnostic, start: usize, among_rules: bool) {
        let fault = error.span().map_or(start, |span| span.start.max(start));
        self.problems.push(error);
        self.errors += 1;
        self.scanner.at = fault;
        let starts_line =
            self.scanner.text[..fault].trim_end_matches([' ', '\t']).ends_with(['\n', '\r']);
        let resumes = |scanner: Scanner<'_>, starts_line| {
            scanner.keyword().is_some_and(|word| starts_line || KEYWORDS.contains(&word))
                || among_rules && starts_line && scanner.at_rule()
        };
        if fault == start || !resumes(self.scanner, starts_line) {
            while self.scanner.next_line() && !resumes(self.scanner, true) {}
        }
    }
}

fn syntax(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("rules-syntax", message)
}
