//! A deep hierarchy in which few nodes are alike, so that shapes and templates help little.

use super::{Generated, pick, random_queries, seeded};

const GROUPS: [&str; 4] = ["form", "habit", "range", "use"];
const TRAITS: [&str; 6] = ["kind", "size", "age", "colour", "season", "status"];
const VALUES: u32 = 500;

/// Each node has a parent of its own choosing and overrides up to four of 24 properties.
/// The depth grows with the logarithm of the size, to about 35 at 100,000 nodes.
pub fn taxonomy(nodes: usize) -> Generated {
    let mut rng = seeded();
    let in_group = |group| TRAITS.map(|name| format!("<{group} {name}>"));
    let paths: Vec<_> = GROUPS.iter().flat_map(in_group).collect();
    let names: Vec<_> = (0..nodes).map(|number| format!("Taxon_{number}")).collect();
    let mut source = format!("#show {}.\nTaxon_0:\n    <> == unknown.\n", paths.join(" "));
    for (number, name) in names.iter().enumerate().skip(1) {
        let parent = pick(&mut rng, &names[number / 2..number]);
        source += &format!("{name}:\n    <> == {parent}");
        let mut properties: Vec<usize> = (0..rng.u8(1..=4))
            .map(|_| rng.u8(..paths.len() as u8).into())
            .collect();
        properties.sort_unstable();
        properties.dedup();
        for property in properties {
            let value = format!("v{}", rng.u32(..VALUES));
            let right = match rng.u8(..6) {
                0 => format!("{parent} {value}"),
                // Only earlier properties are asked for, so evaluation ends.
                1 if property > 0 => format!("\"{}\" {value}", pick(&mut rng, &paths[..property])),
                _ => value,
            };
            source += &format!("\n    {} == {right}", paths[property]);
        }
        source += ".\n";
    }
    let queries = random_queries(&names, &paths);
    Generated { source, queries }
}
