//! The corners of a domain in two unknowns.
