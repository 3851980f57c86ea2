fn main() -> std::process::ExitCode {
    // The shells of Windows leave `*.dtr` for the program to expand.
    datrc::run(wild::args_os()).into()
}
