//! The element of each formula in an XML document, and what another must know to stand there.

use om_core::format::TextBuffer;
use om_core::xml::{Documents, Host};
use om_core::{Diagnostic, Input, Limits, Parsed, ReadError, Span};
use roxmltree::Node;

use super::owners::{Owner, is_cellml};
use super::span_of;
use crate::Format;
use crate::codec::Codec;

/// The elements that Strict Content MathML has, outside annotations.
const STRICT: &[&str] = &[
    "apply",
    "bind",
    "bvar",
    "cbytes",
    "cerror",
    "ci",
    "cn",
    "cs",
    "csymbol",
    "semantics",
    "share",
    "annotation",
    "annotation-xml",
];

#[derive(Clone, Debug)]
pub(super) struct Slot {
    /// The element to replace. Its `math` or `OMOBJ` stays.
    pub(super) span: Span,
    pub(super) markup: Markup,
    /// The prefix of the elements there, with its colon.
    pub(super) prefix: String,
    /// Whether there is nothing around it that declares its namespace.
    pub(super) is_bare: bool,
    /// Whether an element around it has a `cdbase` that is not the default.
    pub(super) has_cdbase: bool,
    /// The id attribute of the element, as it is written.
    pub(super) id: Option<Span>,
    /// The namespace of CellML in such a document, and its prefix there if it has one.
    pub(super) cellml: Option<(String, Option<String>)>,
    pub(super) is_cellml_equation: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Markup {
    OpenMath,
    Content,
    Strict,
    Presentation,
}

pub(super) fn is_markup(format: Format) -> bool {
    match format.codec() {
        Codec::Xml | Codec::Mathml { .. } => true,
        #[cfg(feature = "web")]
        Codec::PresentationMathml | Codec::Html => true,
        _ => false,
    }
}

/// The owner and the slot of each of the `formulas`, which were read from `text`.
pub(super) fn find(
    text: &str,
    formulas: &[Result<Parsed, ReadError>],
    limits: &Limits,
) -> Result<Vec<(Owner, Option<Slot>)>, Diagnostic> {
    let (mut buffer, mut documents) =
        (TextBuffer::new(Input::from(text), *limits), Documents::default());
    let mut places = Vec::new();
    while let Some(outcome) =
        documents.next(&mut buffer, limits, |host| place(host, formulas, &mut places))
    {
        // The MathML reader mends some faults of SymPy's, whose formulas then have only numbers.
        if formulas.iter().any(Result::is_err) {
            outcome.map_err(|error| error.located(text))?;
        }
    }
    places.resize_with(formulas.len(), Default::default);
    Ok(places)
}

/// Adds to `places` those of the formulas that come next and lie in `host`.
fn place(
    host: &Host<'_>,
    formulas: &[Result<Parsed, ReadError>],
    places: &mut Vec<(Owner, Option<Slot>)>,
) {
    let span = |node: Node<'_, '_>| host.span(node.range());
    let elements: Vec<_> = host.document.descendants().filter(Node::is_element).collect();
    let end = span(host.document.root_element()).end;
    for formula in &formulas[places.len()..] {
        let start = span_of(formula).unwrap_or_default().start;
        if start >= end {
            return;
        }
        let before = &elements[..elements.partition_point(|&it| span(it).start <= start)];
        let inner =
            before.last().and_then(|it| it.ancestors().find(|&it| span(it).contains(&start)));
        let found = inner.and_then(|inner| match formula {
            Ok(_) => Some(inner),
            // A fault may lie anywhere in the formula.
            Err(_) => {
                inner.ancestors().find(|it| is_wrapper(*it) || it.parent().is_some_and(is_wrapper))
            }
        });
        let element = found.and_then(|it| if is_wrapper(it) { content(it) } else { Some(it) });
        let wrapper = found.map(|it| it.parent().filter(|it| is_wrapper(*it)).unwrap_or(it));
        let object = formula.as_ref().ok().map(Parsed::object);
        let owner = wrapper.map(|it| Owner::of_element(it, object)).unwrap_or_default();
        let last = found.filter(|it| is_wrapper(*it)).and_then(|it| it.last_element_child());
        places.push((owner, element.map(|it| slot(host, it, last.unwrap_or(it)))));
    }
}

fn is_wrapper(node: Node<'_, '_>) -> bool {
    matches!(node.tag_name().name(), "math" | "OMOBJ")
}

/// The first element of the formula in `wrapper`. Only a row of presentation markup may have more.
fn content<'a>(wrapper: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
    let mut parts =
        wrapper.children().filter(|it| it.is_element() && it.tag_name().name() != "declare");
    parts.next().filter(|first| markup(*first) == Markup::Presentation || parts.next().is_none())
}

/// The place from `element` to its sibling `last`.
fn slot(host: &Host<'_>, element: Node<'_, '_>, last: Node<'_, '_>) -> Slot {
    let wrapper = element
        .parent_element()
        .filter(|it| it.tag_name().namespace() == element.tag_name().namespace());
    let tag = &host.document.input_text()[wrapper.unwrap_or(element).range()][1..];
    let name =
        tag.split(|c: char| c.is_whitespace() || matches!(c, '>' | '/')).next().unwrap_or_default();
    let cdbase = element.ancestors().skip(1).find_map(|it| it.attribute("cdbase"));
    let root = host.document.root_element();
    let cellml = root.tag_name().namespace().filter(|_| is_cellml(root)).map(|namespace| {
        let mut declared = element.parent().into_iter().flat_map(|it| it.namespaces());
        let prefix = declared.find_map(|it| it.name().filter(|_| it.uri() == namespace));
        (namespace.into(), prefix.map(String::from))
    });
    let holder = wrapper.and_then(|it| it.parent_element());
    Slot {
        span: host.span(element.range().start..last.range().end),
        markup: markup(element),
        prefix: name.split_once(':').map_or(String::new(), |(prefix, _)| format!("{prefix}:")),
        is_bare: wrapper.is_none() && element.tag_name().namespace().is_some(),
        has_cdbase: cdbase
            .is_some_and(|it| it.trim_end_matches('/') != om_core::Symbol::DEFAULT_CDBASE),
        id: element.attributes().find(|it| it.name() == "id").map(|it| host.span(it.range())),
        is_cellml_equation: cellml.is_some()
            && holder.is_some_and(|it| it.tag_name().name() == "component"),
        cellml,
    }
}

fn markup(element: Node<'_, '_>) -> Markup {
    let name = |node: Node<'_, '_>| node.tag_name().name().to_owned();
    let shown =
        element.first_element_child().filter(|_| name(element) == "semantics").unwrap_or(element);
    let is_presentation =
        name(shown).starts_with('m') && !matches!(&*name(shown), "matrix" | "matrixrow");
    let parts = || element.descendants().filter(Node::is_element);
    if name(element).starts_with("OM") {
        Markup::OpenMath
    } else if is_presentation {
        Markup::Presentation
    } else if parts().any(|it| it.has_attribute("cd"))
        && parts().all(|it| STRICT.contains(&it.tag_name().name()))
    {
        Markup::Strict
    } else {
        Markup::Content
    }
}
