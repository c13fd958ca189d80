//! Counts the cases of conformance and interop runs.

use std::path::Path;

use anyhow::{Context, Result, ensure};

/// A named group of checks on the corpus.
pub(crate) type Area = (&'static str, fn(&Path, &mut Report) -> Result<()>);

/// A case that is known to fail, and why.
pub(crate) type Exception = (&'static str, &'static str);

#[derive(Default)]
pub(crate) struct Report {
    failures: usize,
}

impl Report {
    /// Prints how many of the named `cases` pass. The run fails if there is no case, if a case
    /// fails that is not among `exceptions`, or if an exception does not fail.
    pub(crate) fn check(
        &mut self,
        title: &str,
        exceptions: &[Exception],
        cases: impl IntoIterator<Item = (String, Result<()>)>,
    ) {
        let cases: Vec<_> = cases.into_iter().collect();
        let passed = cases.iter().filter(|(_, outcome)| outcome.is_ok()).count();
        println!("  {title}: {passed} of {}", cases.len());
        if cases.is_empty() {
            self.fail("there is no case");
        }
        for (name, outcome) in &cases {
            match (outcome, exceptions.iter().find(|(listed, _)| listed == name)) {
                (Ok(()), _) => {}
                (Err(_), Some((_, reason))) => println!("    known: {name}: {reason}"),
                (Err(error), None) => self.fail(&format!("{name}: {error:#}")),
            }
        }
        for (listed, _) in exceptions {
            if !cases.iter().any(|(name, outcome)| name == listed && outcome.is_err()) {
                self.fail(&format!("{listed} is listed as an exception, but does not fail"));
            }
        }
    }

    fn fail(&mut self, why: &str) {
        self.failures += 1;
        println!("    FAILED: {}", &why[..why.floor_char_boundary(2000)]);
    }
}

/// Runs every area, or `only` one.
pub(crate) fn run(areas: &[Area], corpus: &Path, only: Option<&str>) -> Result<()> {
    let corpus =
        corpus.canonicalize().with_context(|| format!("no corpus at {}", corpus.display()))?;
    let names: Vec<_> = areas.iter().map(|(name, _)| *name).collect();
    ensure!(only.is_none_or(|only| names.contains(&only)), "the areas are {}", names.join(", "));
    let mut report = Report::default();
    for (name, area) in areas.iter().filter(|(name, _)| only.is_none_or(|only| only == *name)) {
        println!("{name}");
        if let Err(error) = area(&corpus, &mut report) {
            report.fail(&format!("{error:#}"));
        }
    }
    ensure!(report.failures == 0, "{} checks failed", report.failures);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_listed_failures_are_tolerated() {
        let failures = |exceptions: &[Exception], outcomes: &[bool]| {
            let mut report = Report::default();
            let outcome = |passes| if passes { Ok(()) } else { Err(anyhow::anyhow!("no")) };
            report.check(
                "t",
                exceptions,
                outcomes.iter().map(|&passes| ("case".to_owned(), outcome(passes))),
            );
            report.failures
        };
        assert_eq!(failures(&[], &[true]), 0);
        assert_eq!(failures(&[], &[false]), 1);
        assert_eq!(failures(&[("case", "why")], &[false]), 0);
        assert_eq!(failures(&[("case", "why")], &[true]), 1);
        assert_eq!(failures(&[], &[]), 1);
    }
}
