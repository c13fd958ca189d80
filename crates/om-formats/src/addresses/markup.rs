//! A formula as markup that fits a slot: its prefix, its indentation and its line endings.

use om_core::{Diagnostic, Object};
use roxmltree::Node;

use super::slots::{Markup, Slot};
use crate::{Format, Writer};

/// How the lines of the old formula are laid out.
pub(super) struct Layout<'a> {
    line_break: &'a str,
    indentation: &'a str,
    step: &'a str,
}

impl<'a> Layout<'a> {
    /// `None` for a formula that shares its one line with something else, or has children on it.
    pub(super) fn of(text: &'a str, slot: &Slot) -> Option<Self> {
        let indentation_of =
            |line: &'a str| &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
        let (before, old) = (&text[..slot.span.start], &text[slot.span.clone()]);
        let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let indentation = indentation_of(line);
        let second = old.split(['\n', '\r']).skip(1).find(|line| !line.is_empty());
        if second.is_none() && (line.len() > indentation.len() || old.matches('<').count() > 2) {
            return None;
        }
        let step = second.and_then(|line| indentation_of(line).strip_prefix(indentation));
        let near = if second.is_some() { old } else { before };
        let line_break = ["\r\n", "\r"].into_iter().find(|it| near.contains(it)).unwrap_or("\n");
        Some(Self {
            line_break,
            indentation,
            step: step.filter(|it| !it.is_empty()).unwrap_or("  "),
        })
    }
}

/// `object` as the element that takes the place of the one at `slot` in `text`.
pub(super) fn write(
    object: &Object,
    slot: &Slot,
    text: &str,
    layout: Option<&Layout<'_>>,
) -> Result<String, Diagnostic> {
    let format = match slot.markup {
        Markup::OpenMath => Format::Xml,
        Markup::Content => Format::Mathml,
        Markup::Strict => Format::StrictMathml,
        #[cfg(feature = "web")]
        Markup::Presentation => Format::PresentationMathml,
        #[cfg(not(feature = "web"))]
        Markup::Presentation => {
            return Err(unfit("writing Presentation MathML needs the feature `web`"));
        }
    };
    let written = Writer::new(format).compact(layout.is_none()).to_string(object)?;
    let tree = roxmltree::Document::parse(&written).map_err(|error| unfit(&error.to_string()))?;
    let element = tree.root_element().first_element_child().ok_or_else(|| unfit("it is empty"))?;

    // Each edit replaces a range of `written`.
    let mut edits = Vec::new();
    let name_end = element.range().start + 1 + element.tag_name().name().len();
    edits.push((name_end..name_end, attributes(element, slot, text)));
    for node in element.descendants() {
        let (range, name) = (node.range(), node.tag_name());
        if node.is_element() && name.namespace() == element.tag_name().namespace() {
            edits.push((range.start + 1..range.start + 1, slot.prefix.clone()));
            if !written[range.clone()].ends_with("/>") {
                let closing = range.end - 1 - name.name().len();
                edits.push((closing..closing, slot.prefix.clone()));
            }
            if let Some((namespace, Some(prefix))) = &slot.cellml {
                let tag = written[range.clone()].split('>').next().unwrap_or_default();
                let declaration = format!(" xmlns:{prefix}=\"{namespace}\"");
                let at = tag.find(&declaration).map(|at| range.start + at);
                edits.extend(at.map(|at| (at..at + declaration.len(), String::new())));
            }
        } else if let Some(Layout { line_break, indentation, step }) = layout
            && let Some(spaces) = node
                .text()
                .filter(|_| node.is_text() && node.has_siblings())
                .and_then(|it| it.strip_prefix('\n'))
            && spaces.bytes().all(|byte| byte == b' ')
        {
            // The writer indents by two spaces a level, and the wrapper is the first.
            let steps = step.repeat((spaces.len() / 2).saturating_sub(1));
            edits.push((range, format!("{line_break}{indentation}{steps}")));
        }
    }
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let (mut markup, mut copied) = (String::new(), element.range().start);
    for (range, new) in edits {
        markup.extend([&written[copied..range.start], &new]);
        copied = range.end;
    }
    Ok(markup + &written[copied..element.range().end])
}

/// What `element` needs in its start tag once it has left the wrapper that it was written in.
fn attributes(element: Node<'_, '_>, slot: &Slot, text: &str) -> String {
    let mut added = String::new();
    let mut declare =
        |name: &str, value: &str| drop(om_core::xml::push_attribute(&mut added, name, value));
    if slot.is_bare {
        let name = format!("xmlns:{}", slot.prefix);
        declare(name.trim_end_matches(':'), element.tag_name().namespace().unwrap_or_default());
    }
    for namespace in element.document().root_element().namespaces() {
        let is_declared = slot.cellml.as_ref().is_some_and(|(uri, prefix)| {
            uri == namespace.uri() && prefix.as_deref() == namespace.name()
        });
        if let Some(prefix) = namespace.name().filter(|_| !is_declared) {
            declare(&format!("xmlns:{prefix}"), namespace.uri());
        }
    }
    let can_have_cdbase =
        matches!(element.tag_name().name(), "OMA" | "OMATTR" | "OMBIND" | "OME" | "OMS");
    if slot.has_cdbase && can_have_cdbase && !element.has_attribute("cdbase") {
        declare("cdbase", om_core::Symbol::DEFAULT_CDBASE);
    }
    // Metadata may point at the id.
    let id = slot.id.clone().filter(|_| element.attributes().all(|it| it.name() != "id"));
    added + &id.map(|span| format!(" {}", &text[span])).unwrap_or_default()
}

pub(super) fn unfit(why: &str) -> Diagnostic {
    Diagnostic::error("cannot-replace", format!("the formula cannot be put there: {why}"))
}
