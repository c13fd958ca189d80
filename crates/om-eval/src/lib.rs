//! Evaluate OpenMath objects exactly.
