//! The derivation of one value, as a tree.

use std::fmt;

use om_core::Diagnostic;
use oxrdf::{NamedNodeRef, NamedOrBlankNodeRef};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Wording;
use crate::engine::Engine;
use crate::engine::plans::Choice;
use crate::engine::store::{Failure, Key, SlotId};
use crate::write::formula_text;

/// Deeper levels are indented no further, so that the text stays linear in the derivation.
const DEEPEST_INDENT: usize = 30;

/// How a value came about. It displays as a tree: each value with its formula, and beneath it the
/// values that the formula read.
///
/// ```
/// use om_rules::{Data, Engine, Reader};
/// use om_rules::oxrdf::NamedNode;
///
/// let rules = om_rules::from_str("Prefix: : <urn:x:> Class: Box Constraint: net = @gross - 1")?;
/// let mut data = Data::new();
/// Reader::new().read_data("@prefix : <urn:x:> . :a a :Box ; :gross 5 .", &mut data)?;
///
/// let engine = Engine::run(&rules, data);
/// let explanation = engine.explain(&engine.resolve("a")?, &NamedNode::new("urn:x:net")?)?;
/// assert_eq!(explanation.to_string(), "net of a = 4\n│  Box: @gross - 1\n└─ gross of a = 5");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Explanation {
    text: String,
    has_value: bool,
}

impl Explanation {
    /// Whether there is a value. If not, the tree shows how far the computation got.
    pub fn has_value(&self) -> bool {
        self.has_value
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text.trim_end())
    }
}

impl Engine {
    /// How `resource` got its value for `property`. Fails if it has neither a rule nor a stored value
    /// for it.
    pub fn explain<'a>(
        &self,
        resource: impl Into<NamedOrBlankNodeRef<'a>>,
        property: impl Into<NamedNodeRef<'a>>,
    ) -> Result<Explanation, Diagnostic> {
        let (resource, property, wording) = (resource.into(), property.into(), Wording::new(self));
        let is_known = |slot: &SlotId| {
            self.store.cell(*slot).is_some() || self.store[*slot].stored.iter().next().is_some()
        };
        let Some(root) = self.find(resource, property).filter(is_known) else {
            let (resource, property) =
                (wording.term(resource.into()), wording.term(property.into()));
            let message = format!("`{resource}` has no rule and no stored value for `{property}`");
            return Err(Diagnostic::error("missing-value", message));
        };
        let mut tree = Tree { wording, formulas: FxHashMap::default(), text: String::new() };
        tree.draw(root);
        Ok(Explanation { text: tree.text, has_value: self.failure(root).is_none() })
    }
}

struct Tree<'e> {
    wording: Wording<'e>,
    formulas: FxHashMap<usize, String>,
    text: String,
}

impl Tree<'_> {
    fn draw(&mut self, root: SlotId) {
        let mut expanded = FxHashSet::default();
        // For each level down to the current one, the slots that are still to come.
        let mut levels = vec![vec![root]];
        while let Some(level) = levels.last_mut() {
            let Some(slot) = level.pop() else {
                levels.pop();
                continue;
            };
            let bar = |rest: &Vec<SlotId>| if rest.is_empty() { "   " } else { "│  " };
            let (own, above) = levels[1..].split_last().unzip();
            let mut indent: String =
                above.unwrap_or_default().iter().take(DEEPEST_INDENT).map(bar).collect();
            let branch = own.map_or("", |rest| if rest.is_empty() { "└─ " } else { "├─ " });
            self.text.extend([&indent, branch]);
            if levels.len() > DEEPEST_INDENT + 2 {
                self.text += &format!("[{}] ", levels.len() - 1);
            }
            self.text += &self.heading(slot);
            if self.wording.engine.store.cell(slot).is_some() && !expanded.insert(slot) {
                self.text.push_str("  (see above)\n");
                continue;
            }
            self.text.push('\n');
            let reads = self.reads(slot);
            indent.extend([own.map_or("", bar), bar(&reads)]);
            for note in self.notes(slot) {
                self.text.extend([&indent, &*note, "\n"]);
            }
            levels.push(reads);
        }
    }

    /// What `slot` read, the first last. Indexes are left out, and a verdict gives way to its reads.
    fn reads(&self, slot: SlotId) -> Vec<SlotId> {
        let (engine, mut seen) = (self.wording.engine, FxHashSet::default());
        let is_shown = |read: &SlotId| match engine.store[*read].key {
            Key::Property(_, property) => {
                property != engine.plans.rdf_type || engine.choice(slot).is_some()
            }
            Key::Members(_) => true,
            _ => engine.failure(*read).is_some(),
        };
        let reversed = |slot| engine.store.links.reads(slot).collect::<Vec<_>>().into_iter().rev();
        let (mut pending, mut reads) = (Vec::from_iter(reversed(slot)), Vec::new());
        while let Some(read) = pending.pop() {
            match engine.store[read].key {
                _ if !seen.insert(read) => {}
                Key::Verdict(..) => pending.extend(reversed(read)),
                _ => reads.extend(Some(read).filter(is_shown)),
            }
        }
        reads.reverse();
        reads
    }

    fn heading(&self, slot: SlotId) -> String {
        let (engine, name) = (self.wording.engine, self.wording.slot(slot, ""));
        match (engine.value_in(slot), engine.failure(slot)) {
            (Some(value), _) => format!("{name} = {}", self.wording.value(value)),
            (_, Some(Failure::Blocked(..))) => format!("{name} cannot be computed"),
            (_, Some(_)) => {
                format!("{name} cannot be computed: {}", self.wording.reason(slot).message)
            }
            _ if engine.store[slot].stored.iter().next().is_none() => {
                format!("{name} has no value")
            }
            _ => format!("{name} = {}", self.wording.stored(slot)),
        }
    }

    fn notes(&mut self, slot: SlotId) -> Vec<String> {
        let engine = self.wording.engine;
        let rules = match engine.choice(slot) {
            Some(Choice::Rule(rule)) => vec![rule],
            Some(Choice::Tie(first, second)) => vec![first, second],
            None => Vec::new(),
        };
        let mut notes = Vec::new();
        for number in rules.into_iter().map(|number| number as usize) {
            let rule = &engine.program.rules[number];
            let text = self.formulas.entry(number).or_insert_with(|| {
                let formula = formula_text(rule.rule.formula(), &engine.program.prefixes);
                let formula = formula.unwrap_or_else(|_| format!("{:?}", rule.rule.formula()));
                format!("{}: {formula}", self.wording.name(rule.class))
            });
            notes.push(text.clone());
        }
        if engine.overrides(slot) {
            notes.push(format!("overrides the stored {}", self.wording.stored(slot)));
        }
        notes
    }
}
