//! The `chrg` command. All of it is in the library, which the Python package runs too.

fn main() {
    chrg_cli::main(std::env::args_os())
}
