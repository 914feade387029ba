//! The psl2z service.

fn main() -> std::process::ExitCode {
    psl2z::server::main()
}
