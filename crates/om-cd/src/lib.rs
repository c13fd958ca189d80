//! Read OpenMath content dictionaries and check objects against them.
