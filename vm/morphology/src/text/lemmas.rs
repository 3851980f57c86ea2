//! What the lemma of a node is, and what the features of a path are.

use std::iter::Skip;

use crate::{Answer, EvalError, Lexicon};
use datr_machine::engine::Engine;
use datr_machine::notation::make_nfc;

/// The one rule for analysis, generation and the exports.
#[derive(Clone, Debug)]
pub struct Lemmas {
    /// The path whose value is the lemma. Without one, the name of each node is.
    pub path: Option<Vec<String>>,
    /// Leading atoms that are no features.
    pub strip: Vec<String>,
}

impl Lemmas {
    /// As the theory's `% datrc:` comments say.
    pub fn stated(lexicon: &Lexicon) -> Self {
        let owned = |atoms: Vec<&str>| atoms.into_iter().map(str::to_owned).collect();
        Self {
            path: lexicon.lemma_path().map(owned),
            strip: lexicon.stripped_path().map(owned).unwrap_or_default(),
        }
    }

    /// Makes `lemma` the first variant of the node's value for the path, in NFC and with `join`
    /// between its atoms, or else the node's name. Returns the answer if that has no value.
    pub fn find<'a>(
        &self,
        engine: &'a mut Engine,
        node: &str,
        join: &str,
        lemma: &mut String,
    ) -> Result<Option<Answer<'a>>, EvalError> {
        node.clone_into(lemma);
        let Some(path) = &self.path else {
            return Ok(None);
        };
        engine.set(node, path)?;
        let answer = engine.answer();
        let value = answer.outcome().ok().flatten();
        let Some(first) = value.and_then(|value| value.variants().next()) else {
            return Ok(Some(answer));
        };
        lemma.clear();
        first.join_into(join, lemma);
        make_nfc(lemma);
        Ok(None)
    }

    /// The atoms of a path without those to strip, if it starts with them.
    #[inline]
    pub fn features<'a, Atoms: Iterator<Item = &'a str> + Clone>(
        &self,
        path: Atoms,
    ) -> Skip<Atoms> {
        let has_prefix = path.clone().take(self.strip.len()).eq(&self.strip);
        path.skip(if has_prefix { self.strip.len() } else { 0 })
    }
}
