//! Typeset OpenMath objects as LaTeX, with phrasebooks that users can change.
