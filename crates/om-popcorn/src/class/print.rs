use om_core::{Prefixes, Uri};

use super::{Cardinality, ClassDescription, DATATYPES, FACETS, KEYWORDS, Property, Term, XSD};
use crate::{iri, strings};

pub(super) fn print(description: &ClassDescription, prefixes: &Prefixes) -> String {
    let mut printer = Printer { out: String::new(), prefixes };
    printer.description(description);
    printer.out
}

struct Printer<'a> {
    out: String,
    prefixes: &'a Prefixes,
}

impl Printer<'_> {
    fn description(&mut self, description: &ClassDescription) {
        match description {
            ClassDescription::Named(name) => self.class(name),
            ClassDescription::Restricted(datatype, facets) => {
                self.class(datatype);
                self.joined(["[", ", ", "]"], facets, |printer, (facet, value)| {
                    printer.out.extend(
                        FACETS
                            .iter()
                            .filter(|(_, known)| known == facet)
                            .flat_map(|(text, _)| [text, " "]),
                    );
                    printer.term(value);
                });
            }
            ClassDescription::OneOf(terms) => self.joined(["{", ", ", "}"], terms, Self::term),
            ClassDescription::And(parts) => self.joined(["", " and ", ""], parts, Self::primary),
            ClassDescription::Or(parts) => {
                self.joined(["", " or ", ""], parts, |printer, part| match part {
                    ClassDescription::And(_) => printer.description(part),
                    _ => printer.primary(part),
                })
            }
            ClassDescription::Not(inner) => {
                self.out.push_str("not ");
                self.primary(inner);
            }
            ClassDescription::Some(property, class) => {
                self.property(property, " some ").primary(class)
            }
            ClassDescription::Only(property, class) => {
                self.property(property, " only ").primary(class)
            }
            ClassDescription::Value(property, value) => {
                self.property(property, " value ").term(value)
            }
            ClassDescription::HasSelf(property) => {
                self.property(property, " ").out.push_str("Self")
            }
            ClassDescription::Count(property, bound, class) => {
                self.property(
                    property,
                    &match bound {
                        Cardinality::Min(count) => format!(" min {count}"),
                        Cardinality::Max(count) => format!(" max {count}"),
                        Cardinality::Exactly(count) => format!(" exactly {count}"),
                    },
                );
                if let Some(class) = class {
                    self.out.push(' ');
                    self.primary(class);
                }
            }
        }
    }

    fn primary(&mut self, description: &ClassDescription) {
        match description {
            ClassDescription::And(_) | ClassDescription::Or(_) => {
                self.joined(["(", "", ")"], std::slice::from_ref(description), Self::description);
            }
            _ => self.description(description),
        }
    }

    fn property(&mut self, property: &Property, keyword: &str) -> &mut Self {
        let (Property::Direct(iri) | Property::Inverse(iri)) = property;
        self.out.push_str(if matches!(property, Property::Inverse(_)) { "inverse " } else { "" });
        self.iri(iri);
        self.out.push_str(keyword);
        self
    }

    fn term(&mut self, term: &Term) {
        match term {
            Term::Resource(iri) => self.iri(iri),
            Term::Literal { text, language: Some(language), .. } => {
                strings::push_quoted(&mut self.out, text);
                self.out.extend(["@", language]);
            }
            Term::Literal { text, datatype, .. } => match datatype.strip_prefix(XSD) {
                Some("string") => strings::push_quoted(&mut self.out, text),
                Some("integer") if text.parse::<i128>().is_ok() => self.out.push_str(text),
                Some("decimal")
                    if text.contains('.')
                        && text.replacen('.', "", 1).parse::<i128>().is_ok()
                        && text.parse::<f64>().is_ok() =>
                {
                    self.out.push_str(text);
                }
                Some("boolean") if matches!(text.as_str(), "true" | "false") => {
                    self.out.push_str(text)
                }
                _ => {
                    strings::push_quoted(&mut self.out, text);
                    self.out.push_str("^^");
                    self.class(datatype);
                }
            },
        }
    }

    fn class(&mut self, iri: &Uri) {
        match iri.strip_prefix(XSD).filter(|name| DATATYPES.contains(name)) {
            Some(name) => self.out.push_str(name),
            None => self.iri(iri),
        }
    }

    fn iri(&mut self, iri: &Uri) {
        iri::push(&mut self.out, iri, self.prefixes, |name| {
            !KEYWORDS.contains(&name) && !DATATYPES.contains(&name)
        });
    }

    fn joined<T>(
        &mut self,
        [open, separator, close]: [&str; 3],
        items: &[T],
        print: impl Fn(&mut Self, &T),
    ) {
        self.out.push_str(open);
        for (index, item) in items.iter().enumerate() {
            self.out.push_str(if index == 0 { "" } else { separator });
            print(self, item);
        }
        self.out.push_str(close);
    }
}
