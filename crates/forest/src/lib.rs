//! The packed forest, what is computed over it, and the chart that fills it. This crate knows nothing of Prolog.
