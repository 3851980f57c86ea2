use datr_compiler::Compiler;
use datr_machine::Loaded;
use datr_tests::reference::Theory;
use datr_vm::Lexicon;

use super::*;
use crate::contestants::{Contestant, Plain, Table, check_agreement};

const SIZE: usize = 2_000;
const GENERATORS: [fn(usize) -> Generated; 4] = [stems, transducers, taxonomy, many_shapes];

fn compile(generated: &Generated) -> Lexicon {
    let compiled = Compiler::new().compile_str(&generated.source).unwrap();
    assert!(compiled.warnings().is_empty(), "{:?}", compiled.warnings());
    compiled.lexicon().clone()
}

#[test]
fn every_query_is_defined_and_all_contestants_agree() {
    for generate in GENERATORS {
        let generated = generate(SIZE);
        let lexicon = compile(&generated);
        let queries: Vec<_> = generated.queries.lines().collect();
        assert_eq!(queries.len(), SIZE * QUERIES_PER_NODE);
        let mut reference = Theory::parse(&generated.source, None).unwrap();
        for query in &queries {
            assert!(reference.answer(query, &mut String::new()), "{query}");
        }
        check_agreement(&mut reference, &mut lexicon.evaluator(), &queries).unwrap();
        check_agreement(&mut reference, &mut Plain::new(&lexicon), &queries).unwrap();
        // Given no queries, it holds the shown answers alone.
        let mut table = Table::new(&lexicon, &[]).unwrap();
        check_agreement(&mut reference, &mut table, &queries).unwrap();
    }
}

#[test]
fn only_lexemes_are_shown() {
    let shown = |generated| compile(&generated).evaluator().theorems().count();
    assert_eq!(shown(stems(100)), 2_600);
    assert_eq!(shown(many_shapes(100)), 2_600);
    assert_eq!(shown(transducers(100)), 1_100);
}

#[test]
fn the_same_size_gives_the_same_text() {
    for generate in GENERATORS {
        assert!(generate(100) == generate(100));
    }
}

#[test]
fn each_lexicon_has_as_many_shapes_as_it_is_meant_to() {
    let shapes = |generated| compile(&generated).image().shapes.count();
    assert!(shapes(stems(SIZE)) < SIZE / 10);
    assert!(shapes(many_shapes(SIZE)) > SIZE / 4);
    assert!(shapes(taxonomy(SIZE)) > SIZE * 9 / 10);
}

#[test]
fn scaling_inputs_have_the_values_that_they_claim() {
    for generate in [scaling::long_path, scaling::wide_node, scaling::deep_chain] {
        let input = generate(SIZE);
        let mut evaluator = compile(&input.generated).evaluator();
        let values: Vec<_> = (input.generated.queries.lines())
            .map(|query| evaluator.query(query).unwrap().unwrap().join(" "))
            .collect();
        assert_eq!(values, input.values);
    }
}
