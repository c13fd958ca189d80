use om_core::plumbing::xml::foreign_to_string;
use om_core::plumbing::{
    IdSet, cannot_hold, dropped_wrapper_labels, push_base64, push_float, with_stack,
};
use om_core::{Attribute, Diagnostic, Document, ForeignContent, Kind, Name, Object, Value};

use super::merged_attributes;
use super::text::{JsonText, Lists, is_safe};

const FORMAT: &str = "JSON";

pub(super) fn write(
    document: &Document,
    json: &mut JsonText,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let warnings = match document.cdgroup().is_some() || document.version() != "2.0" {
        true => dropped_wrapper_labels(FORMAT, &document.clone().with_id(None)),
        false => Vec::new(),
    };
    let mut output = Output { json, ids: IdSet::default(), warnings };
    output.compound("OMOBJ", document.id(), |output| {
        output.json.line_field("openmath");
        output.json.plain_string("2.0");
        output.child("object", document.object())
    })?;
    Ok(output.warnings)
}

pub(super) fn write_bare(
    object: &Object,
    json: &mut JsonText,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let mut output = Output { json, ids: IdSet::default(), warnings: Vec::new() };
    output.object(object)?;
    Ok(output.warnings)
}

struct Output<'a> {
    json: &'a mut JsonText,
    ids: IdSet,
    warnings: Vec<Diagnostic>,
}

type Written = Result<(), Diagnostic>;

impl Lists for Output<'_> {
    fn json(&mut self) -> &mut JsonText {
        self.json
    }
}

impl Output<'_> {
    fn object(&mut self, object: &Object) -> Written {
        self.kind(object.kind(), object.id()).map_err(|error| error.at(object.span()))
    }

    #[inline]
    fn kind(&mut self, kind: &Kind, id: Option<&Name>) -> Written {
        match kind {
            Kind::Symbol(symbol) => self.leaf("OMS", id, |json| {
                if let Some(cdbase) = symbol.custom_cdbase() {
                    json.field("cdbase");
                    json.string(cdbase);
                }
                json.field("cd");
                json.plain_string(symbol.cd());
                json.field("name");
                json.plain_string(symbol.name());
            }),
            Kind::Variable(name) => self.leaf("OMV", id, |json| {
                json.field("name");
                json.plain_string(name);
            }),
            Kind::Integer(integer) => self.leaf("OMI", id, |json| {
                json.field(if is_safe(integer) { "integer" } else { "decimal" });
                json.integer(integer);
            }),
            Kind::Float(float) if float.is_finite() => self.leaf("OMF", id, |json| {
                json.field("float");
                push_float(&mut json.text, *float);
            }),
            Kind::Float(float) => self.leaf("OMF", id, |json| {
                json.field("hexadecimal");
                json.plain_string(&format!("{:016X}", float.to_bits()));
            }),
            Kind::String(text) => self.leaf("OMSTR", id, |json| {
                json.field("string");
                json.string(text);
            }),
            Kind::Bytes(bytes) => self.leaf("OMB", id, |json| {
                json.field("base64");
                json.quoted(|text| push_base64(text, bytes));
            }),
            Kind::Reference(uri) => self.leaf("OMR", id, |json| {
                json.field("href");
                json.string(uri);
            }),
            Kind::Application(call) => self.compound("OMA", id, |output| {
                output.child("applicant", call.head())?;
                output.json.line_field("arguments");
                output.list(call.arguments(), Self::object)
            }),
            Kind::Binding(binding) if binding.variables().is_empty() => {
                Err(cannot_hold(FORMAT, "a binding with no variable"))
            }
            Kind::Binding(binding) => self.compound("OMBIND", id, |output| {
                output.child("binder", binding.binder())?;
                output.json.line_field("variables");
                output.list(binding.variables(), |output, variable| {
                    output.variable(variable.as_object())
                })?;
                output.child("object", binding.body())
            }),
            Kind::Attribution(attribution) => {
                self.attribution(id, attribution.attributes(), attribution.object())
            }
            Kind::Error(error) => self.compound("OME", id, |output| {
                output.child("error", error.symbol_object())?;
                output.json.line_field("arguments");
                output.list(error.arguments(), Self::value)
            }),
        }
    }

    /// The official schema allows a bound variable one attribution only.
    fn variable(&mut self, variable: &Object) -> Written {
        if !variable.is_compound() {
            return self.object(variable);
        }
        let attributes = merged_attributes(variable, FORMAT, &mut self.warnings);
        self.attribution(variable.id(), attributes, variable.without_attributes())
    }

    fn attribution<'o>(
        &mut self,
        id: Option<&Name>,
        attributes: impl IntoIterator<Item = &'o Attribute>,
        object: &Object,
    ) -> Written {
        self.compound("OMATTR", id, |output| {
            output.json.line_field("attributes");
            output.list(attributes, |output, attribute| -> Written {
                output.json.open('[');
                output.object(attribute.key_object())?;
                output.json.next_line();
                output.value(attribute.value())?;
                output.json.close(']');
                Ok(())
            })?;
            output.child("object", object)
        })
    }

    fn value(&mut self, value: &Value) -> Written {
        let foreign = match value {
            Value::Object(object) => return self.object(object),
            Value::Foreign(foreign) => foreign,
        };
        let (content, is_string) = match foreign.content() {
            ForeignContent::Json(value) => (value.as_str(), false),
            content => (foreign_to_string(content, FORMAT)?, true),
        };
        self.leaf("OMFOREIGN", foreign.id(), |json| {
            if let Some(encoding) = foreign.encoding() {
                json.field("encoding");
                json.string(encoding);
            }
            json.field("foreign");
            if is_string { json.string(content) } else { json.text.push_str(content) }
        })
    }

    #[inline(always)]
    fn child(&mut self, key: &str, object: &Object) -> Written {
        self.json.line_field(key);
        self.object(object)
    }

    #[inline(always)]
    fn leaf(
        &mut self,
        kind: &str,
        id: Option<&Name>,
        write: impl FnOnce(&mut JsonText),
    ) -> Written {
        self.json.text.push('{');
        self.kind_and_id(kind, id)?;
        write(self.json);
        self.json.text.push('}');
        Ok(())
    }

    #[inline(always)]
    fn compound(
        &mut self,
        kind: &str,
        id: Option<&Name>,
        write: impl FnOnce(&mut Self) -> Written,
    ) -> Written {
        self.json.open('{');
        self.kind_and_id(kind, id)?;
        with_stack(|| write(self))?;
        self.json.close('}');
        Ok(())
    }

    #[inline(always)]
    fn kind_and_id(&mut self, kind: &str, id: Option<&Name>) -> Written {
        self.json.key("kind");
        self.json.plain_string(kind);
        id.map_or(Ok(()), |id| self.id(id))
    }

    fn id(&mut self, id: &Name) -> Written {
        self.json.field("id");
        self.json.plain_string(id);
        self.ids.insert(id)
    }
}
