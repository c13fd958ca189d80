//! Operations on whole objects.

mod alpha;
mod expand;
mod rewrite;
mod share;
mod substitute;
mod traverse;

pub(crate) use expand::find_cycle;
