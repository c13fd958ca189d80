//! `openmath_toolkit._native`: our types as Python's. The package's API, with its documentation and
//! its checks of arguments, is in `python/openmath_toolkit`, and `_native.pyi` there describes this
//! module.
//!
//! ```python
//! import openmath_toolkit as om
//!
//! assert om.parse(r"\frac{x}{2}").evaluate(x=4) == 2
//! ```

#![cfg(feature = "extension")]

mod check;
mod compile;
mod constants;
mod construct;
mod evaluate;
mod model;
mod node;
mod options;
mod origin;
mod problems;
mod read;
mod rules;
mod values;
mod write;

use pyo3::prelude::*;

/// Runs the command `om`, and returns its exit status.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
    py.detach(|| om_cli::run(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        check::check,
        command,
        compile::Program,
        construct::{application, attribution, binding, chain, error, escape, leaf, symbol},
        evaluate::{compare, evaluate},
        model::{Model, check_model},
        node::Node,
        origin::Source,
        problems::fail,
        read::{Stream, detect, parse, read},
        rules::{Engine, check_rules, convert_rules, validate_rules},
        write::{convert, write},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
