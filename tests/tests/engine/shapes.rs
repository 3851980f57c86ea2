//! What the compiler shares between nodes.

use datr_machine::Loaded;

use super::compile;

#[test]
fn stems_become_slots_and_genders_split_shapes() {
    let mut source = String::from("Noun: <form> == \"<stem>\" s.\n");
    for number in 0..1000 {
        let gender = ["masc", "fem"][number % 2];
        // The order of sentences is no part of a shape.
        source += &match number % 3 {
            0 => format!("N{number}: <> == Noun <stem> == stem{number} <gender> == {gender}.\n"),
            _ => {
                format!("N{number}: <gender> == {gender} <stem> == long stem{number} <> == Noun.\n")
            }
        };
    }
    let lexicon = compile(&source);
    let shapes = lexicon.image().shapes.iter();
    let shapes: Vec<_> = shapes
        .map(|shape| (shape.slots, shape.is_shared()))
        .collect();
    assert_eq!(shapes, [(0, false), (1, true), (1, true)]);
    assert_eq!(
        lexicon
            .evaluator()
            .query("N998:<form>")
            .unwrap()
            .unwrap()
            .join(" "),
        "long stem998 s"
    );
}

#[test]
fn a_variable_is_one_edge_for_all_the_atoms_that_nothing_tells_apart() {
    let letters = String::from_iter((0..500).map(|number| format!(" l{number}")));
    let lexicon = compile(&format!(
        "#vars $letter:{letters}. A: <$letter> == any <l7> == seventh."
    ));
    let image = lexicon.image();
    let table = image.shapes.iter().next().unwrap().table;
    assert_eq!(table.sentences, 2);
    assert_eq!(image.states.edges(image.states.at(table.root)).count(), 2);
}
