//! Regular expressions.

builtins! {}
