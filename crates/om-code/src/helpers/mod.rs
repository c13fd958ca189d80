//! The functions that a module defines because its language lacks them, or computes them otherwise.

mod c;
mod javascript;
mod numpy;
mod sympy;

use std::collections::{BTreeMap, BTreeSet, HashSet};

use crate::names::identifiers;
use crate::{Language, Phrasebook};

/// What a helper computes. One that another calls comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Job {
    IsRange,
    Sum,
    Product,
    Max,
    Min,
    Power,
    Root,
    Round,
    Trunc,
    Quotient,
    Remainder,
    Factorial,
    Binomial,
    Gcd,
    Lcm,
    Index,
}

pub(crate) struct Helper {
    job: Job,
    pub(crate) name: &'static str,
    source: &'static str,
    /// What an expression on its own has in place of a call, as a template of `$a` and `$b`.
    pub(crate) in_place: Option<&'static str>,
}

const fn helper(job: Job, name: &'static str, source: &'static str) -> Helper {
    Helper { job, name, source, in_place: None }
}

impl Helper {
    const fn or_in_place(self, template: &'static str) -> Self {
        Self { in_place: Some(template), ..self }
    }
}

pub(crate) fn all(language: Language) -> &'static [Helper] {
    language.pick([numpy::HELPERS, sympy::HELPERS, c::HELPERS, javascript::HELPERS])
}

pub(crate) fn find(language: Language, job: Job) -> &'static Helper {
    let found = all(language).iter().find(|helper| helper.job == job);
    found.expect("a language is asked only for the helpers that it has")
}

/// Drops the `jobs` that `code` does not call, as the part that did was not needed after all.
pub(crate) fn keep_called<'c, T>(
    language: Language,
    jobs: &mut BTreeMap<Job, T>,
    code: impl IntoIterator<Item = &'c String>,
) {
    if !jobs.is_empty() {
        let words: HashSet<_> = code.into_iter().flat_map(|it| identifiers(it)).collect();
        jobs.retain(|job, _| words.contains(find(language, *job).name));
    }
}

/// The imports, the phrasebook's opening and the helpers for `jobs`, each followed by a gap.
pub(crate) fn preamble(
    language: Language,
    phrasebook: &Phrasebook,
    jobs: &BTreeSet<Job>,
) -> String {
    let mut jobs = jobs.clone();
    if jobs.contains(&Job::Lcm) && language != Language::SymPy {
        jobs.insert(Job::Gcd);
    }
    let sources: Vec<_> = jobs.iter().map(|job| find(language, *job).source).collect();
    let numpy = if sources.iter().any(|source| source.contains("math.")) {
        "import math\n\nimport numpy as np"
    } else {
        "import numpy as np"
    };
    let imports = language.pick([numpy, "import sympy", "#include <math.h>", ""]);
    let parts = [imports].into_iter().chain(phrasebook.openings()).chain(sources);
    parts.filter(|part| !part.is_empty()).flat_map(|part| [part, language.gap()]).collect()
}
