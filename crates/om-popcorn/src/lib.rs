//! Read and print Popcorn and POPCORN-LD, the notations of OpenMath for people.
