//! A diagnostic that knows its file.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use om_core::Diagnostic;

use crate::Rule;

/// An error or a warning, with the name of the input that it points into.
///
/// ```
/// let text = "Prefix: : <urn:x:> Class: Box Constraint: net = $gross";
/// let rules = om_rules::Reader::new().file("box.nwrules").read(text)?.rules;
/// let findings = om_rules::Runner::new().check(&rules, om_rules::Data::new());
/// assert_eq!(findings[0].file(), Some("box.nwrules"));
/// assert_eq!(findings[0].diagnostic().code(), "unbound-variable");
/// # Ok::<(), om_rules::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Finding {
    file: String,
    diagnostic: Diagnostic,
}

impl Finding {
    pub(crate) fn new(file: &str, diagnostic: Diagnostic) -> Self {
        Self { file: file.into(), diagnostic }
    }

    /// Puts each diagnostic into the file of its rule, in one pass over each file.
    pub(crate) fn in_rules(found: Vec<(&Rule, Diagnostic)>) -> Vec<Self> {
        let mut by_file = BTreeMap::<_, Vec<_>>::new();
        for (index, (rule, _)) in found.iter().enumerate() {
            by_file.entry(rule.source().map(Arc::as_ptr)).or_default().push(index);
        }
        let mut findings = BTreeMap::new();
        for indexes in by_file.into_values() {
            let at_rule = |&index: &usize| found[index].1.clone().at(found[index].0.span());
            let (mut diagnostics, first) =
                (Vec::from_iter(indexes.iter().map(at_rule)), found[indexes[0]].0);
            if let Some(source) = first.source() {
                Diagnostic::locate_all(&mut diagnostics, &source.text);
            }
            let in_file = |diagnostic| Self::new(first.file().unwrap_or_default(), diagnostic);
            findings.extend(indexes.into_iter().zip(diagnostics.into_iter().map(in_file)));
        }
        findings.into_values().collect()
    }

    /// The name that the input was [given](crate::Reader::file).
    pub fn file(&self) -> Option<&str> {
        Some(&*self.file).filter(|name| !name.is_empty())
    }

    /// The finding in words, with its position.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file().map_or(Ok(()), |file| write!(f, "{file}: "))?;
        self.diagnostic.fmt(f)
    }
}

impl From<Finding> for Diagnostic {
    fn from(finding: Finding) -> Self {
        finding.diagnostic
    }
}

impl std::error::Error for Finding {}
