//! How well the words of published tables are guessed. Each floor is a little below today's figure.

use datr_tests::held_out::{Score, Split, Words, first_lemma, guessed_rows, read_words};
use datr_vm::Limits;
use datr_vm::guess::Guesser;
use datr_vm::text::{Analyzer, Options};

use super::support::published;

fn words(name: &str) -> Words {
    read_words(&published(name)).unwrap()
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn the_forms_of_unseen_german_lemmas() {
    for (kind, floor) in [("nouns", 91.0), ("verbs", 96.5)] {
        let [known, unseen] = ["train", "dev"].map(|part| words(&format!("deu-{kind}-{part}")));
        let (split, mut score) = (Split { known, unseen }, Score::default());
        let mut guesser = Guesser::new(&split.lexicon().unwrap(), Limits::default()).unwrap();
        split.score_forms(&mut score, |lemma| guessed_rows(&mut guesser, lemma));
        assert!(score.percent() >= floor, "{kind}: {}", score.percent());
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DATR_CORPUS")]
fn the_lemmas_of_unseen_icelandic_and_bulgarian_forms() {
    for (name, floor) in [("isl", 76.0), ("bul", 88.0)] {
        let (split, mut score) = (Split::tenth(&words(name), 0), Score::default());
        let options = Options::default().guess(true);
        let mut analyzer = Analyzer::new(&split.lexicon().unwrap(), &options).unwrap();
        split.score_lemmas(&mut score, |form| first_lemma(&mut analyzer, form));
        assert!(score.percent() >= floor, "{name}: {}", score.percent());
    }
}
