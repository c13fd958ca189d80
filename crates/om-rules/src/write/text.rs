//! Rules as `.nwrules`.

use om_core::{Diagnostic, Object, Prefixes, Uri, symbol};
use om_popcorn::{ClassDescription, Dialect};

use crate::RuleSet;

pub(super) fn write(rules: &RuleSet) -> Result<String, Diagnostic> {
    let (prefixed, in_full) = (writer(&rules.prefixes), writer(&Prefixes::new()));
    let mut blocks = vec![String::new(), String::new()];
    for (prefix, iri) in rules.prefixes.iter() {
        blocks[0].extend(["Prefix: ", prefix, ": ", &name(&in_full, &Uri::new(iri)?)?, "\n"]);
    }
    if let Some(ontology) = &rules.ontology {
        let iris = [ontology].into_iter().chain(&rules.version).map(|iri| name(&in_full, iri));
        blocks[1].extend(["Ontology: ", &iris.collect::<Result<Vec<_>, _>>()?.join(" "), "\n"]);
    }
    for import in &rules.imports {
        blocks[1].extend(["Import: ", &name(&in_full, import)?, "\n"]);
    }
    for frame in &rules.frames {
        let mut block = format!("Class: {}\n", name(&prefixed, &frame.class)?);
        let class = |iri: &Uri| ClassDescription::Named(iri.clone()).to_text(&rules.prefixes);
        if !frame.superclasses.is_empty() {
            let classes: Vec<_> = frame.superclasses.iter().map(class).collect();
            block.extend(["SubClassOf: ", &classes.join(", "), "\n"]);
        }
        for (index, rule) in frame.rules.iter().enumerate() {
            let formula = print(&prefixed, rule.formula()).map_err(|error| rule.locate(error))?;
            let (before, property) =
                (if index == 0 { "Constraint:" } else { "," }, rule.property());
            block.extend([before, "\n  ", &name(&prefixed, property)?, " = ", &formula]);
        }
        blocks.push(block.trim_end_matches('\n').to_owned() + "\n");
    }
    blocks.retain(|block| !block.is_empty());
    Ok(blocks.join("\n"))
}

/// `formula` in POPCORN-LD.
pub(crate) fn formula_text(formula: &Object, prefixes: &Prefixes) -> Result<String, Diagnostic> {
    print(&writer(prefixes), formula)
}

fn writer(prefixes: &Prefixes) -> om_popcorn::Writer {
    om_popcorn::Writer::new().dialect(Dialect::LinkedData).prefixes(prefixes.clone())
}

fn print(writer: &om_popcorn::Writer, formula: &Object) -> Result<String, Diagnostic> {
    let mut text = Vec::new();
    writer.write(formula, &mut text)?;
    Ok(String::from_utf8_lossy(text.trim_ascii_end()).into_owned())
}

/// A name is written as after `@`.
fn name(writer: &om_popcorn::Writer, iri: &Uri) -> Result<String, Diagnostic> {
    let access = print(writer, &symbol!("rdf", "value").apply([Object::reference(iri)?]))?;
    Ok(access.strip_prefix('@').map_or_else(|| format!("<{iri}>"), String::from))
}
