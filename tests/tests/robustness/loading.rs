//! Any bytes either load and are safe to use, or give a typed error.

use datr_compiler::Compiler;
use datr_machine::format::container::{self, Section, VERSION, seal, with_section};
use datr_tests::command::Folder;
use datr_tests::size::sized;
use datr_vm::{Lexicon, LoadError};

use super::fuzz_targets::{self, EVERYTHING, EVERYTHING_KATR};
use super::{KELLER, assert_refused};

const VERSION_AT: usize = 16;

/// A file with every section.
fn file(source: &str) -> Vec<u8> {
    let compiled = Compiler::new().index(true).compile_str(source).unwrap();
    compiled.lexicon().as_bytes().to_vec()
}

fn outcome(bytes: impl Into<Vec<u8>>) -> &'static str {
    match Lexicon::from_bytes(bytes.into()) {
        Ok(_) => "loads",
        Err(LoadError::NotALexicon) => "not a lexicon",
        Err(LoadError::Damaged { .. }) => "damaged",
        Err(LoadError::Newer { .. }) => "newer",
        Err(error) => panic!("{error}"),
    }
}

fn past_of_walk(lexicon: &Lexicon) -> String {
    let mut evaluator = lexicon.evaluator();
    let value = evaluator.query("Walk:<mor past>").unwrap();
    value.unwrap().join("")
}

fn from_a_later_release() -> Vec<u8> {
    let mut bytes = file(KELLER);
    bytes[VERSION_AT..][..4].copy_from_slice(&(VERSION + 1).to_le_bytes());
    seal(&mut bytes);
    bytes
}

fn with_unknown_section(required: bool) -> Vec<u8> {
    let section = Section {
        tag: *b"NEXT",
        required,
        bytes: b"odd length!",
    };
    with_section(&file(KELLER), section).unwrap()
}

#[test]
fn a_file_cut_at_any_length_is_damaged_even_with_its_checksum_repaired() {
    let whole = file(KELLER);
    for len in 1..whole.len() {
        let mut cut = whole[..len].to_vec();
        assert_eq!(outcome(&*cut), "damaged", "{len}");
        seal(&mut cut);
        assert_eq!(outcome(cut), "damaged", "{len}");
    }
    assert_eq!(outcome(whole), "loads");
}

#[test]
fn a_flip_of_any_bit_is_refused() {
    let whole = file(KELLER);
    for (at, bit) in (0..whole.len()).flat_map(|at| (0..8).map(move |bit| (at, bit))) {
        let mut flipped = whole.clone();
        flipped[at] ^= 1 << bit;
        let expected = if at < 4 { "not a lexicon" } else { "damaged" };
        assert_eq!(outcome(flipped), expected, "bit {bit} of byte {at}");
    }
}

#[test]
fn other_files_are_not_lexicons() {
    for bytes in [b"", KELLER.as_bytes(), b"\x89PNG\r\n\x1a\n", &[0; 100]] {
        assert_eq!(outcome(bytes), "not a lexicon");
    }
    let missing = Lexicon::open(Folder::default().path().join("missing.dbc"));
    assert!(matches!(missing, Err(LoadError::Io(_))));
}

#[cfg(unix)]
#[test]
fn an_endless_device_is_not_a_lexicon() {
    let opened = Lexicon::open("/dev/zero");
    assert!(matches!(opened, Err(LoadError::NotALexicon)));
}

#[test]
fn a_later_version_is_newer() {
    let error = Lexicon::from_bytes(from_a_later_release()).unwrap_err();
    assert!(matches!(error, LoadError::Newer { version, .. } if version == VERSION + 1));
}

#[test]
fn an_unknown_section_is_skipped_unless_it_is_required() {
    let lexicon = Lexicon::from_bytes(with_unknown_section(false)).unwrap();
    assert_eq!(past_of_walk(&lexicon), "walked");
    assert_eq!(outcome(with_unknown_section(true)), "newer");
}

#[test]
fn only_an_optional_section_may_be_missing() {
    let whole = file(KELLER);
    let sections = container::read(&whole).unwrap();
    for (index, section) in sections.iter().enumerate() {
        let mut others = sections.clone();
        others.remove(index);
        let expected = if section.required { "damaged" } else { "loads" };
        assert_eq!(outcome(container::write(&others).unwrap()), expected);
    }
}

#[test]
fn the_command_tells_the_three_errors_apart() {
    for (bytes, words) in [
        (vec![0; 100], "not a lexicon"),
        (file(KELLER)[..100].to_vec(), "damaged"),
        (from_a_later_release(), "made by a newer datrc"),
    ] {
        let run = Folder::with("a.dbc", bytes).run(&["query", "a.dbc", "Walk:<mor past>"]);
        assert_refused(&run, words);
    }
}

#[test]
fn an_open_lexicon_survives_whatever_happens_to_its_file() {
    let folder = Folder::with("a.dbc", file(KELLER));
    let path = folder.path().join("a.dbc");
    let lexicon = Lexicon::open(&path).unwrap();
    for replacement in [file("Walk: <> == ran."), vec![0xff; 10_000], Vec::new()] {
        folder.write("a.dbc", replacement);
        assert_eq!(past_of_walk(&lexicon), "walked");
    }
    std::fs::remove_file(path).unwrap();
    assert_eq!(past_of_walk(&lexicon), "walked");
}

/// Changes one section in a way that has a fair chance of passing verification.
fn altered(whole: &[u8], dice: &mut fastrand::Rng) -> Vec<u8> {
    let section = dice.choice(container::read(whole).unwrap()).unwrap();
    let mut bytes = section.bytes.to_vec();
    for _ in 0..dice.usize(1..4).min(bytes.len()) {
        let (at, other) = (dice.usize(..bytes.len()), dice.usize(..bytes.len()));
        let word = at / 4 * 4..bytes.len().min(at / 4 * 4 + 4);
        match dice.u8(..7) {
            0 => bytes[at] ^= 1 << dice.u8(..8),
            1 => bytes[at] = bytes[at].wrapping_add_signed(dice.i8(-2..=2)),
            2 => bytes[at] = bytes[other],
            3 => bytes[word.start] = dice.u8(..10),
            4 => bytes[word].fill(0),
            5 => bytes[word].fill(0xff),
            _ => bytes.swap(word.start, other / 4 * 4),
        }
    }
    let bytes = &bytes;
    with_section(whole, Section { bytes, ..section }).unwrap()
}

#[test]
fn an_altered_file_that_loads_can_be_queried_listed_and_analysed() {
    let cases = sized(1_000, 8_000);
    let files = [file(EVERYTHING), file(KELLER), file(EVERYTHING_KATR)];
    let mut loaded = 0;
    for seed in 0..cases {
        let mut dice = fastrand::Rng::with_seed(seed);
        let bytes = altered(dice.choice(&files).unwrap(), &mut dice);
        let survived = std::panic::catch_unwind(|| fuzz_targets::load(&bytes));
        assert!(survived.is_ok(), "seed {seed}");
        loaded += u64::from(outcome(bytes) == "loads");
    }
    assert!(loaded > cases / 10, "only {loaded} got past the verifier");
}

#[test]
fn the_commands_survive_an_altered_file_that_loads() {
    survive_altered(EVERYTHING, "Fox", "Fox:<word>");
}

#[test]
fn the_commands_survive_an_altered_katr_file_that_loads() {
    survive_altered(EVERYTHING_KATR, "Cat", "Cat:<voc pl>");
}

fn survive_altered(source: &str, node: &str, query: &str) {
    let whole = file(source);
    let files = (0..).map(|seed| (seed, altered(&whole, &mut fastrand::Rng::with_seed(seed))));
    for (seed, bytes) in files
        .filter(|(_, bytes)| outcome(&**bytes) == "loads")
        .take(sized(20, 100))
    {
        let folder = Folder::with("a.dbc", bytes);
        for command in [
            &["disasm", "a.dbc"][..],
            &["table", "a.dbc", node],
            &["explain", "a.dbc", query],
        ] {
            let run = folder.run(&[command, &["--max-steps", "1000"]].concat());
            assert!(
                matches!(run.status, Some(0..=2)),
                "seed {seed}: {}",
                run.stderr
            );
        }
    }
}
