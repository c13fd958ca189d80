//! Validate Content MathML, and convert it to and from OpenMath.
