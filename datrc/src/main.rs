fn main() -> std::process::ExitCode {
    datrc::run(std::env::args_os()).into()
}
