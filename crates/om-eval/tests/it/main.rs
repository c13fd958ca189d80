//! Tests of `om-eval` through its public API.

mod hosts;
mod numbers;
