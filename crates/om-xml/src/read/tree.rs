//! The general front end: finds the objects in a document that roxmltree has parsed.

use std::cell::LazyCell;
use std::collections::{HashSet, VecDeque};

use om_core::plumbing::elements::{Attributes, Builder, Element, Key};
use om_core::plumbing::xml::{Host, OPENMATH_NAMESPACE, foreign_content};
use om_core::plumbing::{deviation, nearest, quote};
use om_core::{Diagnostic, Parsed, ReadError};
use roxmltree::{NS_XML_URI, Node};

const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// Every object of the document, or one error if it has none.
pub(super) fn read(builder: &mut Builder, host: &Host<'_>) -> VecDeque<Result<Parsed, ReadError>> {
    let root = host.document.root_element();
    let host_ids = LazyCell::new(|| {
        let attributes = root.descendants().flat_map(|node| node.attributes());
        attributes
            .filter(|attribute| attribute.name() == "id")
            .map(|id| id.value())
            .collect::<HashSet<_>>()
    });
    let mut found = VecDeque::new();
    let (mut next, mut defaulted) = (Some(root), default_attribute_warning(host));
    while let Some(node) = next {
        let is_object = element_of(node).is_some() || is_misspelt(node);
        if is_object {
            builder.reset();
            builder.diagnostics.extend(defaulted.take());
            builder.diagnostics.extend(piece_warning(host, node));
            found.push_back(match Feeder::new(builder, host, node).feed() {
                Ok(()) => builder.finish(host.span(node.range()), &|id| host_ids.contains(id)),
                Err(error) => Err(builder.fail(error)),
            });
        }
        let below = node.first_element_child().filter(|_| !is_object);
        next = below.or_else(|| node.ancestors().find_map(|above| above.next_sibling_element()));
    }
    if found.is_empty() {
        let error = Diagnostic::error("no-object", "the document holds no OpenMath object")
            .with_label(host.tag_span(root), "there is no `OMOBJ` in this element");
        found.push_back(Err(error.into()));
    }
    found
}

/// roxmltree skips the defaults that a DTD gives attributes, and that of `cdbase` has a meaning.
fn default_attribute_warning(host: &Host<'_>) -> Option<Diagnostic> {
    let prolog = &host.document.input_text()[..host.document.root_element().range().start];
    let mut lists = prolog.split("<!ATTLIST").skip(1).filter_map(|list| list.split('>').next());
    let list = lists.find(|list| {
        let mut words = list.split_ascii_whitespace().skip_while(|word| *word != "cdbase").skip(2);
        words.next().is_some_and(|default| !matches!(default, "#IMPLIED" | "#REQUIRED"))
    })?;
    let start = list.as_ptr() as usize - prolog.as_ptr() as usize;
    let warning =
        Diagnostic::warning("unknown-attribute", "the DTD's default for `cdbase` is not applied");
    Some(
        warning
            .at(host.span(start..start + list.len()))
            .with_help("write the attribute on `OMOBJ`"),
    )
}

/// Unwrapped objects side by side may be the parts of one, under a misnamed element.
fn piece_warning(host: &Host<'_>, node: Node<'_, '_>) -> Option<Diagnostic> {
    let is_bare = |node| element_of(node).is_some_and(Element::is_object);
    let is_first_of_several =
        node.prev_sibling_element().is_none() && node.next_sibling_element().is_some_and(is_bare);
    let parent = node.parent_element().filter(|_| is_bare(node) && is_first_of_several)?;
    let message = format!(
        "{} is no OpenMath element, so each child is read as an object",
        quote(parent.tag_name().name())
    );
    Some(
        Diagnostic::warning("unknown-element", message)
            .at(host.tag_span(parent))
            .with_help("wrap each object in `OMOBJ`"),
    )
}

fn element_of(node: Node<'_, '_>) -> Option<Element> {
    Element::named(node.tag_name().name())
}

/// Whether an unknown element is a slip for an OpenMath one. Taking it for a host would turn the
/// parts of one object into many objects, or skip an object without a word.
fn is_misspelt(node: Node<'_, '_>) -> bool {
    let name = node.tag_name().name();
    let holds_parts =
        || node.children().filter_map(element_of).any(|child| child != Element::Wrapper);
    let in_namespace = node.tag_name().namespace() == Some(OPENMATH_NAMESPACE);
    let looks_alike = name.starts_with("OM")
        && name.len() > 2
        && nearest(name, Element::NAMES.iter().copied()).is_some();
    let other_case = Element::NAMES.iter().any(|known| known.eq_ignore_ascii_case(name));
    let wraps = || node.children().any(|child| element_of(child) == Some(Element::Wrapper));
    (looks_alike || other_case) && !wraps() || in_namespace && holds_parts()
}

struct Feeder<'a, 'input> {
    builder: &'a mut Builder,
    host: &'a Host<'input>,
    root: Node<'a, 'input>,
}

impl<'a, 'input> Feeder<'a, 'input> {
    fn new(builder: &'a mut Builder, host: &'a Host<'input>, root: Node<'a, 'input>) -> Self {
        Self { builder, host, root }
    }

    fn feed(&mut self) -> Result<(), Diagnostic> {
        let mut node = self.root;
        loop {
            let mut below = None;
            if node.is_element() {
                below = self.start(node)?;
            } else if let Some(text) = node.text().filter(|_| node.is_text()) {
                self.builder.text(text).map_err(|error| error.at(self.text_span(node)))?;
            }
            node = match below {
                Some(child) => child,
                None => loop {
                    if node.is_element() {
                        self.builder.end(self.host.span(node.range()).end)?;
                    }
                    match (node.next_sibling(), node.parent()) {
                        (Some(sibling), _) if node != self.root => break sibling,
                        (_, Some(parent)) if node != self.root => node = parent,
                        _ => return Ok(()),
                    }
                },
            };
        }
    }

    fn text_span(&self, node: Node<'_, '_>) -> om_core::Span {
        let range = node.range();
        let written = self.host.document.input_text().get(range.clone()).unwrap_or_default();
        let start = range.end - written.trim_ascii_start().len();
        self.host.span(start..start + written.trim_ascii().len())
    }

    /// Starts an element, and returns the child to go on with.
    fn start(&mut self, node: Node<'a, 'input>) -> Result<Option<Node<'a, 'input>>, Diagnostic> {
        let tag = self.host.tag_span(node);
        let element = self.identify(node).map_err(|error| error.at(tag.clone()))?;
        let attributes = self.attributes(node, element);
        self.builder.start(element, &attributes, tag.clone()).map_err(|fault| {
            let attribute = fault.key.and_then(|key| node.attribute_node(key.name()));
            fault
                .diagnostic
                .at(attribute.map_or(tag, |attribute| self.host.span(attribute.range())))
        })?;
        if element != Element::Foreign {
            return Ok(node.first_child());
        }
        self.builder.foreign(foreign_content(node, self.builder.cdbase()), &attributes);
        Ok(None)
    }

    fn identify(&mut self, node: Node<'_, '_>) -> Result<Element, Diagnostic> {
        let name = node.tag_name().name();
        let element = element_of(node).ok_or_else(|| Element::unknown(name))?;
        let (strict, is_root) = (self.builder.options.strict, node == self.root);
        match node.tag_name().namespace().unwrap_or("") {
            OPENMATH_NAMESPACE => {}
            "" if strict => {
                return Err(deviation(&format!(
                    "`{name}` must be in the namespace `{OPENMATH_NAMESPACE}`"
                )));
            }
            "" => {}
            other => {
                let message =
                    format!("`{name}` is in the namespace {}, not OpenMath's", quote(other));
                let problem = Diagnostic::warning("wrong-namespace", message)
                    .with_help(format!("declare `xmlns=\"{OPENMATH_NAMESPACE}\"`"));
                if is_root {
                    self.builder.diagnostics.push(problem.at(self.host.tag_span(node)));
                } else if self.root.tag_name().namespace() != Some(other) {
                    return Err(problem.with_severity(om_core::Severity::Error));
                }
            }
        }
        if strict && is_root && element.is_object() {
            return Err(deviation("an object must be wrapped in `OMOBJ`"));
        }
        Ok(element)
    }

    fn attributes(&mut self, node: Node<'a, 'input>, element: Element) -> Attributes<'a> {
        let mut attributes = Attributes::default();
        for attribute in node.attributes() {
            let key = match (attribute.namespace(), attribute.name()) {
                (None, name) => element.key(name),
                (Some(NS_XML_URI), "id")
                    if node.attributes().filter(|a| a.name() == "id").count() == 1 =>
                {
                    Some(Key::Id)
                }
                (Some(SCHEMA_INSTANCE), _) => continue,
                _ => None,
            };
            if let Some(key) = key {
                attributes.set(key, attribute.value());
                continue;
            }
            let warning =
                element.unknown_attribute(attribute.name()).at(self.host.span(attribute.range()));
            self.builder.diagnostics.push(warning);
        }
        attributes
    }
}
