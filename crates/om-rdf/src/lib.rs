//! Read and write OpenMath objects as RDF graphs.
