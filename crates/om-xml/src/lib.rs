//! Read and write the XML encoding of OpenMath.
