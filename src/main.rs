//! The `walkscope` program.

fn main() -> std::process::ExitCode {
    walkscope::__launch()
}
