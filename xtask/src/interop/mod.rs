//! Exchanges with other programs.

mod calculus;
mod code;
mod gap;
mod how_to;
mod infix;
mod latex;
mod mathml;
mod matrices;
mod models;
mod mpmath;
mod notation;
mod py_openmath;
mod rdf;
mod rules;
mod schemas;
mod web;

use crate::report::Area;

pub(crate) const AREAS: &[Area] = &[
    ("schemas", schemas::run),
    ("gap", gap::run),
    ("py-openmath", py_openmath::run),
    ("latex", latex::run),
    ("web", web::run),
    ("mathml", mathml::run),
    ("infix", infix::run),
    ("notation", notation::run),
    ("mpmath", mpmath::run),
    ("matrices", matrices::run),
    ("calculus", calculus::run),
    ("code", code::run),
    ("models", models::run),
    ("how-to", how_to::run),
    ("rdf", rdf::run),
    ("rules", rules::run),
];
