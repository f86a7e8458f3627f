//! Dates and times.

builtins! {}
