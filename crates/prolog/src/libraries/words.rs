//! Tokens of raw text.

builtins! {}
