//! Inputs that grow in one direction only, to show whether cost grows in proportion.
//!
//! They come with their answers, because they are too deep for the reference evaluator.

use super::{Generated, pick, seeded};

pub struct Scaling {
    pub generated: Generated,
    /// The value of each query, with spaces between its atoms.
    pub values: Vec<String>,
}

/// One query that takes `atoms` atoms through a transducer.
pub fn long_path(atoms: usize) -> Scaling {
    let mut rng = seeded();
    let rewritings = [("a", "b"), ("b", "a"), ("c", "c"), ("d", "d")];
    let (path, value): (Vec<_>, Vec<_>) = (0..atoms).map(|_| *pick(&mut rng, &rewritings)).unzip();
    let source = "Swap:
    <> == <even>
    <even> ==
    <odd> ==
    <even $letter> == Letter:<$letter> <odd>
    <odd $letter> == Letter:<$letter> <even>.
Letter:
    <a> == b
    <b> == a
    <$letter> == $letter.\n"
        .to_owned();
    let queries = format!("Swap:<{}>\n", path.join(" "));
    Scaling {
        generated: Generated { source, queries },
        values: vec![value.join(" ")],
    }
}

/// One node with `sentences` sentences, and a query for each.
pub fn wide_node(sentences: usize) -> Scaling {
    let mut numbers: Vec<_> = (0..sentences).collect();
    let body: String = (numbers.iter())
        .map(|number| format!("\n    <key{number}> == value{number}"))
        .collect();
    seeded().shuffle(&mut numbers);
    let source = format!("Wide:{body}.\n");
    let queries = numbers
        .iter()
        .map(|number| format!("Wide:<key{number}>\n"))
        .collect();
    Scaling {
        generated: Generated { source, queries },
        values: numbers
            .iter()
            .map(|number| format!("value{number}"))
            .collect(),
    }
}

/// One node with a sentence `<word $cell>` for each of `words`, where the cells are also left
/// sides of another node, and a query for each word.
pub fn wide_variable_node(words: usize) -> Scaling {
    const CELLS: usize = 48;
    let mut source = "#vars $cell:".to_owned();
    source.extend((0..CELLS).map(|cell| format!(" cell{cell}")));
    source += ".\nEnding:";
    source.extend((0..CELLS).map(|cell| format!("\n    <cell{cell}> == ending{cell}")));
    source += ".\nWide:";
    source.extend(
        (0..words).map(|word| format!("\n    <word{word} $cell> == stem{word} Ending:<$cell>")),
    );
    source += ".\n";
    let mut asked = Vec::from_iter((0..words).map(|word| (word, word % CELLS)));
    seeded().shuffle(&mut asked);
    let query = |(word, cell): &(usize, usize)| format!("Wide:<word{word} cell{cell}>\n");
    let value = |(word, cell): &(usize, usize)| format!("stem{word} ending{cell}");
    let queries = asked.iter().map(query).collect();
    Scaling {
        generated: Generated { source, queries },
        values: asked.iter().map(value).collect(),
    }
}

/// A chain of inheritance `depth` nodes deep, and a query that climbs all of it.
pub fn deep_chain(depth: usize) -> Scaling {
    let mut source = "Link0: <origin> == top \"<name>\".\n".to_owned();
    for number in 1..=depth {
        source += &format!(
            "Link{number}: <> == Link{} <name> == link{number}.\n",
            number - 1
        );
    }
    let queries = format!("Link{depth}:<origin>\n");
    Scaling {
        generated: Generated { source, queries },
        values: vec![format!("top link{depth}")],
    }
}
