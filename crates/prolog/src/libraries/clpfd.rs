//! Constraints over finite domains.

builtins! {}
