//! `om rules`

use clap::Subcommand;

use crate::failure::Outcome;

#[derive(Subcommand)]
pub(crate) enum Rules {}

impl Rules {
    pub(super) fn run(self) -> Outcome {
        match self {}
    }
}
