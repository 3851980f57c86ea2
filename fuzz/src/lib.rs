//! What the fuzz targets do with their input. Each panics if it finds a fault.
//!
//! `tests/tests/robustness` includes this file, to replay the inputs that once did.

use std::convert::Infallible;
use std::sync::LazyLock;

use datr_compiler::internal::{Compilation, Extras, Input, printable};
use datr_compiler::{Compiler, Diagnostic};
use datr_machine::format::container::seal;
use datr_machine::format::patterns::Item;
use datr_machine::{Engine, Loaded, Outcome, Pattern, joins_as_katr};
use datr_vm::{EvalError, EvalErrorKind, Lexicon, Limits, Theorem, text};

pub const EVERYTHING: &str = include_str!("everything.dtr");
pub const EVERYTHING_KATR: &str = include_str!("everything.katr");

/// Small, so that endless queries are quick, but with enough steps to catch a cycle.
fn limits() -> Limits {
    Limits::default()
        .with_max_steps(700)
        .with_max_depth(300)
        .with_max_memory(1 << 16)
}

/// Compiles a source file as DATR and as KATR, and uses each lexicon that there is.
pub fn source(input: &[u8]) {
    source_named("fuzz.dtr", input);
    source_named("fuzz.katr", input);
}

fn source_named(name: &str, input: &[u8]) {
    let extras = Extras {
        limits: limits(),
        ..Extras::default()
    };
    let compiler = Compiler::new().allow_load(false).threads(1);
    let inputs = vec![Input::Bytes(name.into(), input.to_vec())];
    match Compilation::run(&compiler, inputs, &extras) {
        Err(error) => render(error.diagnostics()),
        Ok(compilation) => {
            render(&compilation.warnings);
            if shows_little(&compilation.lexicon) {
                render(&compilation.lints(limits()));
            }
            exercise(&compilation.lexicon);
        }
    }
}

/// Asks each line as a query, as a node and atoms, and as a form.
pub fn query(input: &[u8]) {
    static LEXICONS: LazyLock<[Lexicon; 2]> = LazyLock::new(|| {
        [EVERYTHING, EVERYTHING_KATR].map(|source| {
            let compiled = Compiler::new().index(true).compile_str(source);
            compiled.expect("the theory is sound").lexicon().clone()
        })
    });
    LEXICONS.iter().for_each(|lexicon| query_in(lexicon, input));
}

fn query_in(lexicon: &Lexicon, input: &[u8]) {
    let mut engines = Engines::new(lexicon);
    let mut evaluator = lexicon.evaluator();
    let text = String::from_utf8_lossy(input);
    let lines = Vec::from_iter(text.split('\n').take(8));
    ask_in_a_batch(lexicon, &lines);
    for line in lines {
        engines.ask_text(line);
        let mut words = line.split([' ', ':', '<', '>']);
        let node = words.next().unwrap_or_default();
        engines.ask(node, &Vec::from_iter(words.filter(|word| !word.is_empty())));
        evaluator.analyze(line).expect("no shown query fails");
    }
}

/// Repairs the checksum of a compiled file, and uses the lexicon if it loads.
pub fn load(input: &[u8]) {
    let mut bytes = input.to_vec();
    seal(&mut bytes);
    if let Ok(lexicon) = Lexicon::from_bytes(bytes) {
        exercise(&lexicon);
    }
}

fn render(diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        assert!(!diagnostic.message.starts_with("datrc has a bug"));
        for line in diagnostic.to_string().split('\n') {
            assert_eq!(line, printable(line));
        }
    }
}

/// Listing takes time in proportion to what is shown, which a few bytes can make large.
fn shows_little(lexicon: &Lexicon) -> bool {
    let patterns = Pattern::shown(lexicon.image());
    let counts = patterns.iter().map(Pattern::count);
    let paths = counts.fold(0, u64::saturating_add);
    paths.saturating_mul(lexicon.nodes().count() as u64 + 1) <= 2000
}

/// Queries, lists and analyses.
fn exercise(lexicon: &Lexicon) {
    let image = lexicon.image();
    let mut engines = Engines::new(lexicon);
    for node in image.nodes.iter().take(64) {
        let (name, shape) = (image.nodes.name(node), image.shapes.at(node.shape()));
        engines.ask(name, &["1", "2", "x", "x"]);
        for rank in 0..shape.table.sentences.min(8) {
            engines.ask(name, &path_matching(lexicon, image.left_side(shape, rank)));
        }
    }
    if shows_little(lexicon) {
        let mut evaluator = lexicon.evaluator();
        evaluator.set_limits(limits());
        let theorems = Vec::from_iter(evaluator.theorems().take(40).flatten().take(8));
        let query = |theorem: &Theorem| format!("{}:<{}>", theorem.node, theorem.path.join(" "));
        ask_in_a_batch(lexicon, &Vec::from_iter(theorems.iter().map(query)));
        // The first error ends it, as an altered index may well give one.
        let forms = theorems.iter().map(|theorem| theorem.value.concat());
        _ = evaluator.analyze_each(forms, |_, analyses| {
            analyses.for_each(|answer| assert!(answer.has_value()))
        });
        let text = String::from_iter(theorems.iter().map(|theorem| theorem.value.concat() + " "));
        _ = analyze_and_generate(lexicon, &(text.to_uppercase() + "wug" + &text));
    }
}

fn analyze_and_generate(lexicon: &Lexicon, text: &str) -> Result<(), EvalError> {
    if let Ok(mut guesser) = datr_vm::guess::Guesser::new(lexicon, limits()) {
        (text.split(' ').take(2)).for_each(|word| _ = guesser.guess(&word.to_lowercase()));
    }
    let options = text::Options::default().limits(limits()).guess(true);
    let mut generator = text::Generator::new(lexicon, &options)?;
    text::Analyzer::new(lexicon, &options)?.analyze_text(text, |word| {
        for analysis in word.analyses()?.take(4) {
            let tags = analysis.features().iter().flat_map(|tag| ["+", tag]);
            generator.generate(&String::from_iter(
                [analysis.lemma()].into_iter().chain(tags),
            ))?;
        }
        Ok(())
    })
}

/// Asks twice over, so that the caches are both cold and warm, and holds that to the plain VM.
fn ask_in_a_batch(lexicon: &Lexicon, queries: &[impl AsRef<str>]) {
    let mut plain = Engine::with_templates(lexicon, limits(), 0);
    let mut evaluator = lexicon.evaluator();
    evaluator.set_limits(limits());
    let Ok(()) = evaluator.answer_each(queries.iter().chain(queries), |text, answer| {
        let expected = summary(plain.read(text).and_then(|()| plain.evaluate()));
        let found = summary(answer.and_then(|answer| answer.outcome()));
        assert_eq!(found, expected, "{text}");
        Ok::<(), Infallible>(())
    });
}

fn path_matching(lexicon: &Lexicon, left_side: impl Iterator<Item = Item>) -> Vec<&str> {
    let image = lexicon.image();
    let symbols = left_side.map(|item| match item {
        Item::Atom(symbol) => Some(symbol),
        Item::Variable(variable) => image.variables.at(variable).listed().next(),
        Item::Repeat(_) => None,
    });
    Vec::from_iter(symbols.map(|symbol| symbol.map_or("?", |symbol| image.symbols.text(symbol))))
}

/// One engine with templates and one without, which must always agree.
struct Engines([Engine; 2]);

impl Engines {
    fn new(lexicon: &Lexicon) -> Self {
        Self([8, 0].map(|capacity| Engine::with_templates(lexicon, limits(), capacity)))
    }

    fn ask(&mut self, node: &str, path: &[&str]) {
        let [one, other] = (self.0.each_mut())
            .map(|engine| summary(engine.set(node, path).and_then(|()| engine.evaluate())));
        assert_eq!(one, other, "{node} {path:?}");
    }

    /// The second engine is asked the query as the first one writes it.
    fn ask_text(&mut self, text: &str) {
        let [one, other] = &mut self.0;
        if let Err(error) = one.read(text) {
            return assert_eq!(error.kind(), EvalErrorKind::Malformed);
        }
        let answer = one.answer();
        let written = answer.query_text();
        other.read(&written).expect("a written query reads back");
        let again = other.answer();
        assert_eq!(answer.node(), again.node(), "{written}");
        assert_eq!(answer.path().to_vec(), again.path().to_vec(), "{written}");
        assert_eq!(summary(answer.outcome()), summary(again.outcome()));
    }
}

fn summary(outcome: Outcome) -> Result<Option<String>, EvalErrorKind> {
    let value = outcome.map_err(|error| error.kind())?;
    if let Some(value) = value {
        let atoms = value.to_vec().concat();
        match joins_as_katr(&value, "") {
            true => assert_eq!(value.join(""), atoms.replace(',', " ").trim_matches(' ')),
            false => assert_eq!(value.join(""), atoms),
        }
    }
    Ok(value.map(|value| value.to_string()))
}
