//! Read and write the JSON encoding of OpenMath, with its JSON Schema.
