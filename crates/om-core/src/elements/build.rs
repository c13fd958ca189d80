//! Objects from start, text and end events, with an explicit stack.

use std::collections::HashSet;

use crate::links::{check_ids, noted};
use crate::names::SymbolCache;
use crate::wording::{dropped_label, quote};
use crate::{
    Application, Attribute, Attribution, Binding, BoundVariable, Diagnostic, Document, ErrorObject,
    Foreign, ForeignContent, Limit, Name, Object, Parsed, ReadError, ReadOptions, Severity, Span,
    Uri, Value,
};

use super::faults::{incomplete, misplaced, stray_text};
use super::leaf::{self, Attributes, Fault, is_space};
use super::table::{Element, Key};

#[derive(Debug)]
pub struct Builder {
    pub options: ReadOptions,
    pub diagnostics: Vec<Diagnostic>,
    pub(super) open: Vec<Open>,
    /// The finished children of all open elements. `OMBVAR` and `OMATP` leave theirs here.
    pub(super) objects: Vec<Object>,
    /// Foreign objects, each with the index of its stand-in among `objects`.
    foreign: Vec<(usize, Foreign)>,
    pub(super) cdbases: Vec<Uri>,
    ids: Vec<Name>,
    escaped_names: HashSet<Name>,
    text: String,
    pub(super) symbols: SymbolCache,
    wrapper: Option<Document>,
    pub(super) depth: usize,
    has_links: bool,
    /// Whether text that has been scanned will never be needed again.
    pub(super) consumes_text: bool,
}

#[derive(Debug)]
pub(super) struct Open {
    pub(super) element: Element,
    pub(super) has_id: bool,
    pub(super) has_cdbase: bool,
    pub(super) tag: Span,
    pub(super) children: usize,
    pub(super) first_object: usize,
}

impl Builder {
    pub fn new(options: ReadOptions) -> Self {
        Self {
            options,
            diagnostics: Vec::new(),
            open: Vec::with_capacity(8),
            objects: Vec::with_capacity(16),
            foreign: Vec::new(),
            cdbases: Vec::new(),
            ids: Vec::new(),
            escaped_names: HashSet::new(),
            text: String::new(),
            symbols: SymbolCache::default(),
            wrapper: None,
            depth: 0,
            has_links: false,
            consumes_text: false,
        }
    }

    /// Forgets a half-built object.
    pub fn reset(&mut self) {
        self.diagnostics.clear();
        self.open.clear();
        self.objects.clear();
        self.foreign.clear();
        self.cdbases.clear();
        self.ids.clear();
        self.escaped_names.clear();
        self.text.clear();
        (self.wrapper, self.depth, self.has_links) = (None, 0, false);
    }

    /// Gives the next object the `cdbase` of an element around it.
    pub fn inherit(&mut self, cdbase: Uri) {
        self.cdbases.push(cdbase);
    }

    /// The innermost open element.
    #[inline]
    pub fn current(&self) -> Option<Element> {
        self.open.last().map(|open| open.element)
    }

    pub fn cdbase(&self) -> Option<&Uri> {
        self.cdbases.last()
    }

    pub fn start(
        &mut self,
        element: Element,
        attributes: &Attributes<'_>,
        tag: Span,
    ) -> Result<(), Fault> {
        match self.open.last_mut() {
            Some(parent) if parent.element.accepts(parent.children, element) => {
                parent.children += 1
            }
            None if element.is_object() || element == Element::Wrapper => {}
            parent => return Err(misplaced(element, &tag, parent.as_deref()).into()),
        }
        if element.is_compound() {
            self.depth += 1;
            self.options.limits.check(Limit::Depth, self.depth)?;
        }
        let (id, cdbase) = (attributes.get(Key::Id), attributes.get(Key::Cdbase));
        if let Some(id) = id {
            self.ids.push(Name::new(id).map_err(Key::Id.blame())?);
            self.has_links = true;
        }
        if let Some(cdbase) = cdbase {
            self.cdbases.push(Uri::new(cdbase).map_err(Key::Cdbase.blame())?);
        }
        let (has_id, has_cdbase) = (id.is_some(), cdbase.is_some());
        self.open.push(Open {
            element,
            has_id,
            has_cdbase,
            tag,
            children: 0,
            first_object: self.objects.len(),
        });
        self.read_attributes(element, attributes)
    }

    #[inline]
    fn read_attributes(
        &mut self,
        element: Element,
        attributes: &Attributes<'_>,
    ) -> Result<(), Fault> {
        let require = |key| attributes.require(element, key);
        let object = match element {
            Element::Symbol => {
                let (cd, name) = (require(Key::Cd)?, require(Key::Name)?);
                match self.symbols.get(self.cdbases.last(), cd, name) {
                    Ok(symbol) => symbol.into(),
                    Err(_) => {
                        let (cd, name) =
                            (self.escaped(cd, Key::Cd)?, self.escaped(name, Key::Name)?);
                        self.symbols
                            .get(self.cdbases.last(), &cd, &name)
                            .map_err(Key::Name.blame())?
                            .into()
                    }
                }
            }
            Element::Variable => {
                let name = require(Key::Name)?;
                Name::new(name).or_else(|_| self.escaped(name, Key::Name))?.into()
            }
            Element::Float => attributes.float(self.options.strict)?.into(),
            Element::Reference => {
                self.has_links = true;
                Object::reference(require(Key::Href)?).map_err(Key::Href.blame())?
            }
            Element::Wrapper => {
                let cdgroup = attributes.get(Key::Cdgroup).map(Uri::new).transpose();
                let wrapper = Document::new(0).with_cdgroup(cdgroup.map_err(Key::Cdgroup.blame())?);
                self.wrapper =
                    Some(wrapper.with_version(attributes.get(Key::Version).unwrap_or("2.0")));
                return Ok(());
            }
            _ => return Ok(()),
        };
        self.objects.push(object);
        Ok(())
    }

    /// `text` as a name, with one warning an object if that takes escapes. OMDoc and GAP write such.
    #[cold]
    fn escaped(&mut self, text: &str, key: Key) -> Result<Name, Fault> {
        let name = Name::escaping(text).map_err(key.blame())?;
        if let Err(error) = Name::new(text)
            && self.escaped_names.insert(name.clone())
        {
            let warning = Diagnostic::from(error).with_severity(Severity::Warning);
            let tag = self.open.last().map(|open| open.tag.clone());
            self.diagnostics.push(warning.with_label(tag, format!("read as {}", quote(&name))));
        }
        Ok(name)
    }

    /// The content of the `OMFOREIGN` that has just started.
    pub fn foreign(&mut self, content: ForeignContent, attributes: &Attributes<'_>) {
        let id = attributes.get(Key::Id).and(self.ids.last().cloned());
        let foreign = Foreign::new(content).with_encoding(attributes.verbatim(Key::Encoding));
        self.foreign.push((self.objects.len(), foreign.with_id(id)));
        self.objects.push(0.into());
    }

    #[inline]
    pub fn text(&mut self, text: &str) -> Result<(), Diagnostic> {
        match self.current() {
            Some(element) if element.holds_text() => self.text.push_str(text),
            Some(element) if !text.bytes().all(is_space) => return Err(stray_text(element, text)),
            _ => {}
        }
        Ok(())
    }

    /// Ends the innermost element at the offset `end`.
    pub fn end(&mut self, end: usize) -> Result<(), Diagnostic> {
        let Some(open) = self.open.pop() else { return Ok(()) };
        if !open.element.is_complete(open.children) {
            return Err(incomplete(&open));
        }
        if open.has_cdbase {
            self.cdbases.pop();
        }
        let id = if open.has_id { self.ids.pop() } else { None };
        let span = open.tag.start..end;
        let at = |error: Diagnostic| error.at(span.clone());
        let object = match open.element {
            Element::Application => {
                Object::from(Application::from_stack(&mut self.objects, open.first_object))
            }
            Element::Integer => leaf::integer(&self.text, &self.options).map_err(at)?.into(),
            Element::String => Object::string(self.text.as_str()),
            Element::Bytes => {
                Object::bytes(leaf::bytes(&self.text, self.options.strict).map_err(at)?)
            }
            Element::Binding | Element::Attribution | Element::Error => {
                self.assemble(&open).map_err(at)?
            }
            Element::Symbol | Element::Variable | Element::Float | Element::Reference => {
                if id.is_none() && !self.options.spans && open.element != Element::Reference {
                    return Ok(());
                }
                self.objects.remove(open.first_object)
            }
            Element::Wrapper => {
                self.wrapper = self.wrapper.take().map(|wrapper| wrapper.with_id(id));
                return Ok(());
            }
            Element::BoundVariables | Element::Pairs if id.is_some() => {
                let what = format!("the id of `{}`", open.element.name());
                self.diagnostics.push(dropped_label("an object", &what).at(open.tag));
                return Ok(());
            }
            Element::BoundVariables | Element::Pairs | Element::Foreign => return Ok(()),
        };
        self.text.clear();
        self.depth -= usize::from(open.element.is_compound());
        if open.element == Element::Attribution && self.current() == Some(Element::BoundVariables) {
            BoundVariable::try_from(object.clone()).map_err(|error| at(error.into()))?;
        }
        self.objects.push(noted(object, id, span, self.options.spans));
        Ok(())
    }

    /// Builds a binding, attribution or error, whose children were checked as they started.
    fn assemble(&mut self, open: &Open) -> Result<Object, Diagnostic> {
        let first = open.first_object;
        let last = if open.element == Element::Error { None } else { self.objects.pop() };
        let own_foreign = self.foreign.partition_point(|(index, _)| *index < first);
        let mut foreign = self.foreign.drain(own_foreign..).peekable();
        let mut value = |(index, object): (usize, Object)| match foreign
            .next_if(|(at, _)| *at == first + index)
        {
            Some((_, foreign)) => Value::Foreign(foreign),
            None => Value::Object(object),
        };
        let mut parts = self.objects.drain(first..).enumerate();
        Ok(match (open.element, parts.next(), last) {
            (Element::Binding, Some((_, binder)), Some(body)) => {
                let variables = parts.map(|(_, variable)| BoundVariable::try_from(variable));
                Binding::new(binder, variables.collect::<Result<Vec<_>, _>>()?, body).into()
            }
            (Element::Attribution, mut key, Some(object)) => {
                let mut attributes = Vec::new();
                while let (Some((_, symbol)), Some(part)) = (key, parts.next()) {
                    attributes.push(Attribute::try_new(symbol, value(part))?);
                    key = parts.next();
                }
                Attribution::new(object, attributes)?.into()
            }
            (_, Some((_, symbol)), _) => ErrorObject::try_new(symbol, parts.map(value))?.into(),
            (_, None, _) => return Err(incomplete(open)),
        })
    }

    /// `error` after the warnings so far: a misspelt attribute explains the error that it causes.
    pub fn fail(&mut self, error: Diagnostic) -> ReadError {
        self.diagnostics.push(error);
        ReadError(std::mem::take(&mut self.diagnostics))
    }

    /// The object, once its outermost element has ended. `elsewhere` knows the host's ids.
    pub fn finish(
        &mut self,
        span: Span,
        elsewhere: &dyn Fn(&str) -> bool,
    ) -> Result<Parsed, ReadError> {
        let object = self
            .objects
            .pop()
            .ok_or_else(|| Diagnostic::error("no-object", "expected an object"))?;
        let document = match self.wrapper.take() {
            Some(wrapper) => wrapper.with_object(object),
            None => Document::new(object),
        };
        if self.has_links {
            self.diagnostics.extend(check_ids(&document, &span, elsewhere));
        }
        Parsed::checked(document, span, std::mem::take(&mut self.diagnostics))
    }
}
