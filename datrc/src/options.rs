//! The options that most commands share.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use datr_compiler::{Compiler, Dialect};
use datr_vm::{Limits, MAX_THREADS};
use datr_workbench::input::Encoding;

pub const HEADING: &str = "Reading and running";

#[derive(Args)]
#[command(next_help_heading = HEADING)]
pub struct Options {
    /// Whose DATR the source is written in [default: as a `% datrc: dialect NAME` comment says, else katr for a .katr file, else keller]
    #[arg(long, value_name = "NAME", value_parser = dialects())]
    pub dialect: Option<Dialect>,

    /// The source's encoding, such as iso-8859-2 [default: UTF-8 or UTF-16]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<Encoding>,

    /// The encoding of the queries or forms that are read [default: UTF-8 or UTF-16, else that of --encoding]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub input_encoding: Option<Encoding>,

    /// Fail if the source draws a warning
    #[arg(long)]
    pub deny_warnings: bool,

    /// How many threads to use [default: one for each core, up to 8]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,

    /// How many times one query may look up a path at a node
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_steps(), value_parser = clap::value_parser!(u64).range(1..))]
    max_steps: u64,
}

impl Options {
    /// The defaults, for a command that has options of its own for these two.
    pub fn reading(dialect: Option<Dialect>, encoding: Option<Encoding>) -> Self {
        Self {
            dialect,
            encoding,
            input_encoding: None,
            deny_warnings: false,
            threads: None,
            max_steps: Limits::default().max_steps(),
        }
    }

    pub fn compiler(&self) -> Compiler {
        let mut compiler = Compiler::new().threads(self.threads());
        if let Some(dialect) = self.dialect {
            compiler = compiler.dialect(dialect);
        }
        if let Some(encoding) = self.encoding {
            compiler = compiler.encoding(encoding.name());
        }
        compiler
    }

    pub fn limits(&self) -> Limits {
        Limits::default().with_max_steps(self.max_steps)
    }

    /// The arguments that would give another command these options.
    pub fn to_arguments(&self) -> Vec<String> {
        let named = |option, name: Option<&str>| Some(format!("--{option}={}", name?));
        let arguments = [
            named("dialect", self.dialect.map(Dialect::name)),
            named("encoding", self.encoding.map(Encoding::name)),
            named("input-encoding", self.input_encoding.map(Encoding::name)),
            self.deny_warnings.then(|| "--deny-warnings".to_owned()),
            Some(format!("--threads={}", self.threads())),
            Some(format!("--max-steps={}", self.max_steps)),
        ];
        arguments.into_iter().flatten().collect()
    }

    pub fn threads(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, |cores| cores.get().min(8));
        self.threads
            .map_or_else(cores, |threads| usize::from(threads).min(MAX_THREADS))
    }
}

pub fn dialects() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(Dialect::choices().map(Dialect::name))
        .try_map(|name| Dialect::from_name(&name).ok_or("no such dialect"))
}

pub fn encoding(label: &str) -> Result<Encoding, &'static str> {
    Encoding::from_label(label).ok_or(
        "no such encoding; try utf-8, utf-16le, latin1, iso-8859-2, windows-1251 or macintosh",
    )
}
