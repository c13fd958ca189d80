//! Run computation rules over RDF data.
