//! Explanations.

builtins! {}
