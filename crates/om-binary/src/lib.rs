//! Read and write the binary encoding of OpenMath.
