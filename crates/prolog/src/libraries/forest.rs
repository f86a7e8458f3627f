//! Syntax trees, their counts and their costs.

builtins! {}
