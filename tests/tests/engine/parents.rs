//! What counts as a node's parent, for the hierarchy, the lints and guessing alike.

use datr_machine::Loaded;

use super::compile;

#[test]
fn a_parent_gives_some_of_the_value_for_the_same_path_or_for_every_path() {
    let lexicon = compile(
        r#"Mow: <> == Verb
               <past> == Strong
               <past part> == Weak e
               <agent sg m> == "Noun"
               <part> == Ending:<n> e
               <third> == <Person>.
           Hay: <> == Mow:<past>.
           Verb: <> == a. Strong: <> == b. Weak: <> == c. Noun: <> == d.
           Ending: <> == e. Person: <> == f."#,
    );
    let image = lexicon.image();
    let parents = |name| {
        let shape = image.nodes.find(name).unwrap().shape();
        Vec::from_iter(image.parents(shape).map(|node| image.nodes.name(node)))
    };
    assert_eq!(parents("Mow"), ["Verb", "Strong", "Weak", "Noun"]);
    assert_eq!(parents("Hay"), ["Mow"]);
    assert_eq!(parents("Verb"), [""; 0]);
}
