//! The `walkscope` program.

fn main() -> std::process::ExitCode {
    walkscope::__launch(std::env::args_os().collect()).into()
}
