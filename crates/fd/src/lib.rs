//! Finite domains and their propagators. This crate knows nothing of Prolog.
