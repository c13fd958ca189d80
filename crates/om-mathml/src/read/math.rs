//! From the `math` elements of a host document to its objects.

use om_core::links::check_ids;
use om_core::xml::Host;
use om_core::{Diagnostic, Document, Limit, Name, Object, Parsed, ReadError, ReadOptions, Uri};

use super::Result;
use super::convert::Converter;
use super::shares::{Formula, Shares};
use crate::elements::Tag;
use crate::tree::{Item, find_math, take_declarations};
use crate::validate::{Checker, Rules, no_math};

type Outcome = Result<Parsed, ReadError>;

/// Presentation elements that arrange or explain formulas, and add nothing to them.
const LAYOUT: &[&str] = &["mrow", "mstyle", "mpadded", "mspace", "mtable", "mtr", "mtd", "mtext"];

/// No rule makes more levels of objects than this out of one level of elements.
const MOST_LEVELS_AN_ELEMENT: usize = 12;

/// The objects of `host`, or an error if it has none.
#[doc(hidden)]
pub fn read_host<'a>(host: &'a Host<'a>, options: ReadOptions) -> Vec<Outcome> {
    let root = host.document.root_element();
    if root.tag_name().name() != "math" && find_math(root).next().is_some() {
        host.pass_over(root, "the document around them");
    }
    let (mut reader, error) = HostReader::read(host, options, Shares::default());
    if !reader.checker.shares.is_empty() {
        let shares = std::mem::take(&mut reader.converter.shares);
        if let Some(shares) = shares.review(&mut reader.checker, &reader.formulas) {
            (reader, _) = HostReader::read(host, options, shares);
        }
    }
    let HostReader { mut notes, mut outcomes, .. } = reader;
    match outcomes.last_mut() {
        Some(Ok(last)) => last.warnings.append(&mut notes),
        Some(Err(last)) => {
            notes.splice(..0, last.diagnostics().iter().cloned());
            outcomes.pop();
            outcomes.extend(ReadError::from_diagnostics(notes).map(Err));
        }
        None => outcomes.push(Err(error.at(host.tag_span(root)).into())),
    }
    outcomes
}

/// Reads chosen `math` elements of a document that the caller has parsed.
#[doc(hidden)]
pub struct Embedded<'a>(HostReader<'a>);

impl<'a> Embedded<'a> {
    /// A reader for the elements of `host`. It leaves each `share` a reference.
    pub fn new(host: &'a Host<'a>, options: ReadOptions) -> Self {
        Self(HostReader::new(host, options, Shares::default()))
    }

    /// The expressions of `math`, or `None` if it is not MathML's.
    pub fn read(&mut self, math: roxmltree::Node<'a, 'a>) -> Option<Vec<Outcome>> {
        self.0.math(Item::outermost(math)?.lenient());
        // All that can be left is the warning that the element is empty.
        self.0.notes.clear();
        Some(std::mem::take(&mut self.0.outcomes))
    }
}

impl std::fmt::Debug for Embedded<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Embedded").finish_non_exhaustive()
    }
}

struct HostReader<'a> {
    checker: Checker<'a>,
    converter: Converter<'a>,
    rules: Rules,
    /// Problems that belong to no expression. They go with the next one.
    notes: Vec<Diagnostic>,
    outcomes: Vec<Outcome>,
    /// Those that have ids or references.
    formulas: Vec<Formula>,
}

impl<'a> HostReader<'a> {
    fn new(host: &'a Host<'a>, options: ReadOptions, shares: Shares<'a>) -> Self {
        Self {
            checker: Checker::new(host, options.limits),
            converter: Converter::new(host, options, shares),
            rules: Rules::Reading { strict: options.strict },
            notes: Vec::new(),
            outcomes: Vec::new(),
            formulas: Vec::new(),
        }
    }

    /// Reads all of `host`. Returns the error to give if that yields nothing, too.
    fn read(host: &'a Host<'a>, options: ReadOptions, shares: Shares<'a>) -> (Self, Diagnostic) {
        let root = host.document.root_element();
        let mut reader = Self::new(host, options, shares);
        if find_math(root).map(|math| reader.math(math.lenient())).count() > 0 {
            let message = "the document holds no content expression";
            return (reader, Diagnostic::error("no-object", message));
        }
        if let Some(bare) = Item::bare(root) {
            if options.strict {
                reader.notes.push(no_math().at(host.tag_span(root)));
            }
            reader.expressions(bare, vec![bare]);
        }
        (reader, no_math())
    }

    fn math(&mut self, math: Item<'a>) {
        self.checker.check_wrapper(math, self.rules);
        self.notes.extend(self.checker.take_problems());
        let is_kept = |name| matches!(name, "id" | "cdgroup" | "cdbase");
        if !math.node.attributes().all(|attribute| is_kept(attribute.name())) {
            self.converter.pass_over(math, "the attributes of `math`");
        }
        let children: Vec<_> = math.children().collect();
        if !children.is_empty() {
            return self.expressions(math, children);
        }
        match ReadError::from_diagnostics(std::mem::take(&mut self.notes)) {
            Ok(error) => self.outcomes.push(Err(error)),
            Err(warnings) => {
                let skipped =
                    Diagnostic::warning("empty-math", "this `math` is empty, so it is skipped");
                self.notes = warnings;
                self.notes.push(skipped.at(self.converter.tag_span(math)));
            }
        }
    }

    fn expressions(&mut self, math: Item<'a>, children: Vec<Item<'a>>) {
        let mut expressions = match self.without_layout(math, children) {
            Ok(expressions) => expressions,
            Err(error) => {
                self.notes.push(error);
                let error = ReadError::from_diagnostics(std::mem::take(&mut self.notes));
                return self.outcomes.extend(error.map(Err));
            }
        };
        let mut declarations = Vec::new();
        take_declarations(&mut expressions, &mut declarations);
        self.converter.declared.start_math();
        for declare in declarations {
            self.convert(declare, |converter| converter.declare_in_math(declare));
        }
        // No expression can be read without a declaration that failed.
        if self.notes.iter().any(Diagnostic::is_error) {
            let error = ReadError::from_diagnostics(std::mem::take(&mut self.notes));
            return self.outcomes.extend(error.map(Err));
        }
        let is_alone = expressions.len() == 1;
        for item in expressions {
            let outcome = self.expression(math, item, is_alone);
            self.outcomes.push(outcome);
        }
    }

    fn expression(&mut self, math: Item<'a>, item: Item<'a>, is_alone: bool) -> Outcome {
        let extent = if is_alone { math } else { item };
        let span = self.converter.span(extent);
        let converted = self.convert(item, |converter| converter.outermost(item));
        let mut problems = std::mem::take(&mut self.notes);
        let Some((depth, object)) = converted else {
            self.formulas.push(Formula::new(extent.node.range(), None));
            // The failure is among the problems, so this object is never seen.
            return Parsed::checked(Document::new(0), span, problems);
        };
        let limits = self.converter.options.limits;
        let may_be_deep = (depth + 1) * MOST_LEVELS_AN_ELEMENT > limits.get(Limit::Depth);
        if (may_be_deep || self.converter.outgrows_elements)
            && let Err(error) = limits.check(Limit::Depth, depth_of(&object))
        {
            problems.push(error.at(self.converter.tag_span(item)));
        }
        let wrapper = |name| math.token(name).filter(|_| math.tag() == Tag::Math);
        let document = Document::new(object)
            .with_id(wrapper("id").filter(|_| is_alone).and_then(|id| Name::new(id).ok()))
            .with_cdgroup(wrapper("cdgroup").and_then(|group| Uri::new(group).ok()));
        if std::mem::take(&mut self.converter.has_links) || document.id().is_some() {
            self.formulas.push(Formula::new(extent.node.range(), Some(&document)));
            // The first reading shows which ids lead nowhere.
            let is_elsewhere = |id: &str| !self.converter.shares.dangles(id);
            // Cycles are found among the elements, where they may pass through other formulas.
            let found = check_ids(&document, &span, &is_elsewhere).into_iter();
            problems.extend(found.filter(|problem| problem.code() != "reference-cycle"));
        }
        Parsed::checked(document, span, problems)
    }

    /// Checks `item`, and converts it if it passes. Returns the depth of its elements too.
    fn convert<T>(
        &mut self,
        item: Item<'a>,
        convert: impl FnOnce(&mut Converter<'a>) -> Result<T>,
    ) -> Option<(usize, T)> {
        let depth = self.checker.check_expression(item, self.rules);
        let problems = self.checker.take_problems();
        let is_sound = !problems.iter().any(Diagnostic::is_error);
        self.notes.extend(problems);
        let converted = is_sound.then(|| convert(&mut self.converter))?;
        self.notes.extend(self.converter.take_warnings());
        let failed = |error: Diagnostic| {
            let kind_and_place = |it: &Diagnostic| (it.code(), it.span().map(|span| span.start));
            self.notes.retain(|warning| kind_and_place(warning) != kind_and_place(&error));
            self.notes.push(error);
        };
        converted.map_err(failed).ok().map(|value| (depth, value))
    }

    /// The content expressions among `children`, and in the presentation markup that lays them out.
    fn without_layout(
        &mut self,
        math: Item<'a>,
        mut children: Vec<Item<'a>>,
    ) -> Result<Vec<Item<'a>>> {
        let is_presentation = |item: &Item<'a>| {
            let mut firsts = std::iter::successors(Some(*item), |outer| outer.children().next());
            let first = firsts
                .find(|inner| inner.tag() != Tag::Semantics || inner.parallel_content().is_some());
            first.is_some_and(|first| first.tag() == Tag::Presentation)
        };
        let (mut expressions, mut skipped, mut notation) = (Vec::new(), None, None);
        children.reverse();
        while let Some(item) = children.pop() {
            if !is_presentation(&item) {
                expressions.push(item);
            } else if item.tag() == Tag::Semantics {
                notation.get_or_insert(item);
            } else {
                if !LAYOUT.contains(&item.name())
                    || item.name() != "mtext" && !item.text().trim_ascii().is_empty()
                {
                    notation.get_or_insert(item);
                } else if !matches!(item.name(), "mrow" | "mstyle" | "mspace") {
                    skipped.get_or_insert(item);
                }
                self.converter.pass_over(item, "presentation markup");
                children.extend(item.children().rev().filter(|child| !child.is_foreign()));
            }
        }
        if expressions.is_empty() {
            let message =
                "this is Presentation MathML: it says how a formula looks, not what it means";
            return Err(Diagnostic::error("presentation-only", message)
                .at(self.converter.tag_span(notation.unwrap_or(math)))
                .with_help("Content MathML has `apply`, `ci` and `cn`; to infer the meaning, name the format")
                .with_setting("format", Some("presentation-mathml")));
        }
        if let Some(item) = notation {
            let message =
                format!("`{}` is presentation markup, in the midst of content", item.name());
            let error = Diagnostic::error("misplaced-element", message);
            return Err(
                error.with_label(self.converter.tag_span(item), "this has no meaning to read")
            );
        }
        self.notes.extend(skipped.map(|item| {
            let message = format!(
                "`{}` is skipped, and the content in and around it is read piece by piece",
                item.name()
            );
            Diagnostic::warning("presentation-skipped", message).at(self.converter.tag_span(item))
        }));
        Ok(expressions)
    }
}

fn depth_of(object: &Object) -> usize {
    let (mut deepest, mut pending) = (0, vec![(object, 1)]);
    while let Some((object, depth)) = pending.pop() {
        if object.is_compound() {
            deepest = deepest.max(depth);
            pending.extend(object.children().map(|child| (child, depth + 1)));
        }
    }
    deepest
}
