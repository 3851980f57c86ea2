//! Noticing one feature that is typed in two ways, such as `nom`, `Nom` and `nom.`.

use datr_machine::notation::shortened;
use hashbrown::HashMap;

use super::features::Features;
use super::problem::Warnings;
use super::record::Record;

/// How each feature was first written, by its [`folded`] text.
#[derive(Default)]
pub struct Spellings(HashMap<String, String>);

/// Without case, full-width letters and a final full stop.
fn folded(feature: &str) -> String {
    let narrow = |letter: char| match letter {
        '！'..='～' => char::from((letter as u32 - '！' as u32) as u8 + b'!'),
        _ => letter,
    };
    let letters = feature.trim_end_matches('.').chars().map(narrow);
    letters.flat_map(char::to_lowercase).collect()
}

impl Spellings {
    pub fn compare(&mut self, features: &Features, row: &Record, warnings: &mut Warnings) {
        // `N` may be a noun and `n` a neuter.
        for feature in features.list.iter().filter(|it| it.len() > 1) {
            let first = self
                .0
                .entry(folded(feature))
                .or_insert_with(|| feature.clone());
            if first != feature {
                warnings.count("are read as different features", |what| {
                    let [first, feature] = [&*first, feature].map(|it| shortened(it));
                    row.problem(format!("`{feature}` and the earlier `{first}` {what}"))
                        .help("if they are one, write it in one way")
                });
            }
        }
    }
}
