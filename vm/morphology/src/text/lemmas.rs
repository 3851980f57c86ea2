//! What the lemma of a node is, which nodes have a lemma, and what the features of a path are.

use std::collections::HashMap;
use std::iter::Skip;

use datr_machine::notation::make_nfc;
use datr_machine::{Answer, Engine, EvalError, Limits, Value};

use crate::Lexicon;
use crate::index::{LeftOut, MAX_TEXT_BYTES, too_much_text};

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
        spell(first, join, lemma);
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

fn spell(variant: Value, join: &str, lemma: &mut String) {
    lemma.clear();
    variant.join_into(join, lemma);
    make_nfc(lemma);
}

/// A node that has some lemma.
#[derive(Clone, Copy, PartialEq)]
pub struct Bearer {
    /// Its place among the names that were given.
    pub place: u32,
    /// Whether this is the lemma that [`Lemmas::find`] gives, and not a later variant.
    pub is_main: bool,
}

/// The way back from a lemma to its nodes.
pub struct NodesByLemma {
    bearers: HashMap<Box<str>, Vec<Bearer>>,
    /// The errors of the first lemmas that failed, and for which names stand.
    pub failures: Vec<EvalError>,
}

impl NodesByLemma {
    /// Finds the lemmas of the nodes with these names, with all their variants.
    pub fn new<'a>(
        lemmas: &Lemmas,
        lexicon: &Lexicon,
        limits: Limits,
        names: impl Iterator<Item = &'a str>,
    ) -> Result<Self, EvalError> {
        let (mut engine, mut left_out) = (Engine::new(lexicon, limits), LeftOut::new(limits));
        let mut bearers = HashMap::<_, Vec<Bearer>>::new();
        let (mut lemma, mut bytes) = (String::new(), 0);
        for (name, place) in names.zip(0..) {
            let mut add = |lemma: &str, is_main| {
                let known = bearers.entry(lemma.into()).or_default();
                if known.last().is_none_or(|last| last.place != place) {
                    known.push(Bearer { place, is_main });
                    bytes += lemma.len();
                }
            };
            let value = match &lemmas.path {
                Some(path) => engine.set(name, path).map(|()| engine.answer().value())?,
                None => Ok(None),
            };
            match value {
                Err(error) => {
                    left_out.add(error, &mut engine)?;
                    add(name, true);
                }
                Ok(None) => add(name, true),
                Ok(Some(value)) => {
                    for (nth, variant) in value.variants().enumerate() {
                        spell(variant, "", &mut lemma);
                        add(&lemma, nth == 0);
                    }
                }
            }
            if bytes > MAX_TEXT_BYTES {
                return Err(too_much_text("lemmas"));
            }
        }
        let failures = left_out.errors;
        Ok(Self { bearers, failures })
    }

    /// In the order of their names.
    pub fn get(&self, lemma: &str) -> &[Bearer] {
        self.bearers.get(lemma).map_or(&[], Vec::as_slice)
    }
}
