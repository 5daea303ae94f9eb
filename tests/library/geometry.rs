//! Constructions, hulls and locations.
