//! Foreign markup: cut out of its document, kept in a normal form, and embedded again.

use std::collections::HashMap;

use roxmltree::{Node, NodeType};

use super::{Edge, OPENMATH_NAMESPACE, edges, push_attribute, push_text};
use crate::plumbing::cannot_hold;
use crate::{Diagnostic, ForeignContent, InvalidValue, Markup, Symbol, Uri};

/// What is inside `element`: markup if that has an element, else text. OpenMath symbols in the
/// markup are given the `cdbase` they inherit, since they lose their ancestors.
pub fn foreign_content(element: Node<'_, '_>, cdbase: Option<&Uri>) -> ForeignContent {
    if !element.children().any(|child| child.is_element()) {
        let texts = element.children().filter(Node::is_text).filter_map(|child| child.text());
        return ForeignContent::Text(texts.collect());
    }
    let cdbase = cdbase.map(Uri::as_str).filter(|&cdbase| cdbase != Symbol::DEFAULT_CDBASE);
    let mut writer = FragmentWriter { cdbase, ..FragmentWriter::standalone() };
    element.children().for_each(|child| writer.write(child));
    ForeignContent::Markup(Markup(writer.out))
}

/// `element` itself as markup.
pub fn markup_of_element(element: Node<'_, '_>) -> Markup {
    let mut writer = FragmentWriter::standalone();
    writer.write(element);
    Markup(writer.out)
}

/// Foreign content from a format that has only a string for it.
pub fn foreign_from_string(text: String) -> ForeignContent {
    match text.contains('<').then(|| parse_fragment(&text)) {
        Some(Ok(markup)) => ForeignContent::Markup(markup),
        _ => ForeignContent::Text(text),
    }
}

/// Foreign content for a `format` that has only a string for it, if it would read back the same.
pub fn foreign_to_string<'a>(
    content: &'a ForeignContent,
    format: &str,
) -> Result<&'a str, Diagnostic> {
    match content {
        ForeignContent::Markup(markup) => Ok(markup.as_str()),
        ForeignContent::Text(text) if !text.contains('<') || parse_fragment(text).is_err() => {
            Ok(text)
        }
        ForeignContent::Text(_) => {
            Err(cannot_hold(format, "foreign text that looks like XML markup")
                .with_help("it would be read back as markup; if it is markup, do not escape it"))
        }
        ForeignContent::Json(_) => Err(cannot_hold(format, "a JSON value as foreign content")),
    }
}

/// Appends `markup` inside an element that declares a default namespace and no prefix.
pub fn push_markup(out: &mut String, markup: &Markup, one_line: bool) {
    let embedded = with_fragment(markup.as_str(), |parent| {
        let mut writer = FragmentWriter { one_line, ..FragmentWriter::default() };
        parent.children().for_each(|child| writer.write(child));
        writer.out
    });
    out.push_str(embedded.as_deref().unwrap_or(markup.as_str()));
}

pub(crate) fn parse_fragment(fragment: &str) -> Result<Markup, InvalidValue> {
    let why = match with_fragment(fragment, |parent| foreign_content(parent, None)) {
        Ok(ForeignContent::Markup(markup)) => return Ok(markup),
        Ok(_) => "it has no element".to_owned(),
        Err(error) => error.to_string().replace(&format!(" at {}", error.pos()), ""),
    };
    Err(InvalidValue::new("invalid-foreign", format!("the foreign content is not markup: {why}")))
}

fn with_fragment<T>(
    fragment: &str,
    visit: impl FnOnce(Node<'_, '_>) -> T,
) -> Result<T, roxmltree::Error> {
    // A fragment that closed the wrapper could go on only with comments, which leave the real
    // end tag unmatched or inside one that never ends.
    let wrapped = ["<fragment>", fragment, "</fragment>"].concat();
    Ok(visit(roxmltree::Document::parse(&wrapped)?.root_element()))
}

#[derive(Default)]
struct FragmentWriter<'a> {
    out: String,
    one_line: bool,
    cdbase: Option<&'a str>,
    /// How many open elements have a `cdbase` of their own.
    cdbase_overrides: usize,
    /// For each prefix, what the output binds it to, the innermost last. `""` is the default.
    bindings: HashMap<&'a str, Vec<&'a str>>,
    /// For each open element, the prefixes it declared.
    declared: Vec<Vec<&'a str>>,
}

impl<'a> FragmentWriter<'a> {
    /// Writes for a place with no default namespace.
    fn standalone() -> Self {
        Self { bindings: HashMap::from([("", vec![""])]), ..Self::default() }
    }

    // The text comes from a parsed document, so XML can hold it and escaping cannot fail.
    fn write(&mut self, root: Node<'a, '_>) {
        for edge in edges(root) {
            match edge {
                Edge::Open(node) => match (node.node_type(), node.text(), node.pi()) {
                    (NodeType::Element, ..) => self.open(node),
                    (NodeType::Text, Some(text), _) => {
                        drop(push_text(&mut self.out, text, self.one_line))
                    }
                    (NodeType::Comment, Some(text), _) => self.verbatim(&["<!--", text, "-->"]),
                    (.., Some(pi)) => match pi.value {
                        Some(value) => self.verbatim(&["<?", pi.target, " ", value, "?>"]),
                        None => self.verbatim(&["<?", pi.target, "?>"]),
                    },
                    _ => {}
                },
                Edge::Close(node) if node.is_element() => self.close(node),
                Edge::Close(_) => {}
            }
        }
    }

    fn verbatim(&mut self, pieces: &[&str]) {
        self.out += &pieces.concat().replace("\r\n", "\n").replace('\r', "\n");
    }

    fn open(&mut self, element: Node<'a, '_>) {
        let name = element_name(element);
        self.out.extend(["<", name]);
        self.declare_namespaces(element, name);
        for attribute in element.attributes() {
            let _ = push_attribute(
                &mut self.out,
                attribute_name(element, &attribute),
                attribute.value(),
            );
        }
        let is_openmath = element.tag_name().namespace() == Some(OPENMATH_NAMESPACE);
        if is_openmath && element.has_attribute("cdbase") {
            self.cdbase_overrides += 1;
        } else if let Some(cdbase) = self.cdbase
            && is_openmath
            && self.cdbase_overrides == 0
            && element.tag_name().name() == "OMS"
        {
            let _ = push_attribute(&mut self.out, "cdbase", cdbase);
        }
        self.out += if has_content(element) { ">" } else { "/>" };
    }

    fn close(&mut self, element: Node<'a, '_>) {
        if has_content(element) {
            self.out.extend(["</", element_name(element), ">"]);
        }
        if element.tag_name().namespace() == Some(OPENMATH_NAMESPACE)
            && element.has_attribute("cdbase")
        {
            self.cdbase_overrides -= 1;
        }
        for prefix in self.declared.pop().unwrap_or_default() {
            self.bindings.entry(prefix).or_default().pop();
        }
    }

    /// Declares the prefixes that `element` uses, in names or as the start of a value, and those
    /// it declared itself, unless the output binds them already.
    fn declare_namespaces(&mut self, element: Node<'a, '_>, name: &'a str) {
        let prefix_of = |name: &'a str| {
            name.split_once(':').map(|(prefix, _)| prefix).filter(|p| !p.is_empty())
        };
        let mut prefixes = vec![prefix_of(name).unwrap_or("")];
        for attribute in element.attributes() {
            prefixes.extend(prefix_of(attribute_name(element, &attribute)));
            prefixes.extend(prefix_of(attribute.value()));
        }
        if let Some(parent) =
            element.parent().filter(|parent| !parent.namespaces().eq(element.namespaces()))
        {
            let inherited: HashMap<_, _> =
                parent.namespaces().map(|n| (n.name(), n.uri())).collect();
            let own = element.namespaces().filter(|n| inherited.get(&n.name()) != Some(&n.uri()));
            prefixes.extend(own.filter_map(|namespace| namespace.name()));
        }
        prefixes.sort_unstable();
        prefixes.retain(|&prefix| {
            let uri = match prefix {
                "" => Some(element.default_namespace().unwrap_or("")),
                "xml" => None,
                _ => element.lookup_namespace_uri(Some(prefix)),
            };
            let Some(uri) = uri else { return false };
            let bound = self.bindings.entry(prefix).or_default();
            if bound.last() == Some(&uri) {
                return false;
            }
            bound.push(uri);
            let colon = if prefix.is_empty() { "" } else { ":" };
            let _ = push_attribute(&mut self.out, &["xmlns", colon, prefix].concat(), uri);
            true
        });
        self.declared.push(prefixes);
    }
}

fn has_content(element: Node<'_, '_>) -> bool {
    element.children().any(|child| !child.is_text() || child.text() != Some(""))
}

/// The name with the prefix it was written with, which the tree does not keep.
fn element_name<'a>(element: Node<'a, '_>) -> &'a str {
    written_name(element, element.range().start + 1)
}

fn attribute_name<'a>(element: Node<'a, '_>, attribute: &roxmltree::Attribute<'a, '_>) -> &'a str {
    written_name(element, attribute.range().start)
}

fn written_name<'a>(element: Node<'a, '_>, start: usize) -> &'a str {
    let text = element.document().input_text().get(start..).unwrap_or_default();
    text.split([' ', '\t', '\r', '\n', '/', '>', '=']).next().unwrap_or_default()
}
