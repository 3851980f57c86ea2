//! Entries for words that a lexicon lacks, by analogy with those that it has.
//! It needs the feature `text`.
//!
//! ```
//! use datr_vm::{Limits, guess::Guesser};
//!
//! # let lexicon = datr_vm::Lexicon::from_bytes(include_bytes!("../../../fixtures/keller.dbc"))?;
//! let mut guesser = Guesser::new(&lexicon, Limits::default())?;
//! let guess = guesser.guess("stalk")?;
//! assert_eq!(guess.entry, "Stalk: <> == Verb  <mor root> == stalk.\n");
//! assert_eq!(guess.model, "Walk");
//! assert!(guess.forms.iter().any(|form| form.text == "stalked"));
//!
//! guesser.set_model(Some("Mow"))?;
//! let guess = guesser.guess("stalk")?;
//! assert_eq!(guess.entry, "Stalk_2: <> == EnVerb  <mor root> == stalk.\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! To guess the analyses of a form, see [`Options::guess`](crate::text::Options::guess).

// How `stalk` gets its entry, in a lexicon with `Walk: <> == Verb <root> == walk.`:
//
// survey    finds that <root> gives a word's lemma, and that <past> gives one of its forms.
// entry     reads the sentences of Walk back from its code. They have one piece of text, `walk`.
// recipe    changes that piece, sees the lemma change with it, and so learns "the root is the lemma".
// models    puts the words with the same sentences and the same recipe into one class.
// ranking   lets the known words vote on a class. Those that end in -alk have most to say.
// trial     runs the machine on the entry of Walk with `stalk` put in, and gets `stalked`.
// writer    gives the entry a name, and writes it as DATR.
//
// With attested forms, `fitting` tries the classes in that order until one gives them all. If none
// does, `repair` and `gaps` add exceptions to the nearest few, and the shortest entry wins.
//
// For an unknown form, such as `stalked`, `rules` first leads back to likely lemmas, and `forms`
// tries those. Votes decide only what is tried first: every form of a guess comes from the machine.

mod attested;
mod class;
mod entry;
mod error;
mod evidence;
mod fitting;
mod forms;
mod gaps;
mod guesser;
mod letters;
mod models;
mod naming;
mod pattern;
mod ranking;
mod recipe;
mod repair;
mod rules;
mod source;
mod stand_in;
mod survey;
mod traits;
mod trial;
mod trie;
mod writer;

pub use error::{GuessError, GuessErrorKind};
pub use evidence::Evidence;
pub(crate) use forms::{FormGuesser, GuessedWord};
pub use guesser::Guesser;

use self::ranking::Ranking;
use self::rules::Rules;
use crate::Lexicon;
use datr_machine::EvalError;
use datr_machine::Loaded;
use datr_machine::once::Once;

/// An entry for a new word, and what the theory would make of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guess {
    /// In NFC.
    pub lemma: String,
    /// The name of the new node, which the theory does not use.
    pub node: String,
    /// The name of the word that the entry is made after.
    pub model: String,
    /// The node that the entry inherits from, if there is one.
    pub class: Option<String>,
    /// How many stems, forms and gaps it states because the [`Evidence`] differs from its model.
    pub exceptions: usize,
    /// The name of a word that has this lemma already.
    pub known: Option<String>,
    /// DATR to add to the theory, with a line break at its end.
    pub entry: String,
    /// What the new node would show, in the order of a dump.
    pub forms: Vec<Form>,
}

/// The value of a shown path, or one of its variants.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Form {
    /// The atoms of the path.
    pub path: Vec<String>,
    /// The atoms of the value with nothing between, in NFC.
    pub text: String,
}

/// What is learnt from a lexicon on first use, and kept with it.
#[derive(Default)]
pub(crate) struct Learnt {
    ranking: Once<Ranking>,
    rules: Once<Rules>,
}

impl Learnt {
    fn ranking(lexicon: &Lexicon) -> Result<&Ranking, EvalError> {
        (lexicon.learnt().ranking).get_or_try(|| Ranking::new(lexicon))
    }

    fn rules(lexicon: &Lexicon) -> Result<(&Ranking, &Rules), EvalError> {
        let ranking = Self::ranking(lexicon)?;
        let learn = || Ok::<_, EvalError>(Rules::new(lexicon.image(), &ranking.models));
        Ok((ranking, lexicon.learnt().rules.get_or_try(learn)?))
    }
}

/// Programs come to rely on these, so they are part of the promise of compatibility.
const _: () = {
    const fn crosses_threads<T: Send + Sync>() {}
    crosses_threads::<(Guesser, Guess, GuessError)>();
};
