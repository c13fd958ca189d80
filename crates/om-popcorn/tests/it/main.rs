//! Both Popcorn dialects, through their public API.

mod classes;
mod errors;
mod linked;
mod long;
mod pasted;
mod properties;
mod standard;
