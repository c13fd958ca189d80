//! `om rules`
