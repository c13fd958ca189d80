use std::path::Path;

use anyhow::Result;

use crate::report::Report;

pub(super) fn run(_corpus: &Path, _report: &mut Report) -> Result<()> {
    anyhow::bail!("this area has no checks")
}
