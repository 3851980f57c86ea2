//! From an unknown form to the entries that would give it.
//!
//! The end of `Defies` calls up the [rules](super::rules) that known forms in -ies follow. Each makes
//! a lemma, such as `defy` or `defie`. The entry for that lemma is tried in its likeliest classes,
//! and kept if the machine then gives `defies`.

use super::Learnt;
use super::letters::{MAX_WORD_BYTES, is_capitalised, require_lemma};
use super::ranking::{Ranking, Votes};
use super::rules::{Rule, Rules, Use};
use super::trial::{Probe, Trial};
use super::trie::{Scores, key};
use crate::Lexicon;
use datr_machine::Loaded;
use datr_machine::atoms::AtomId;
use datr_machine::format::Image;
use datr_machine::notation::{is_space, normalize};
use datr_machine::{EvalError, Limits};

/// How many entries are tried for one form, and how many are given.
const MAX_TRIED: usize = 8;
const MAX_ENTRIES: usize = 3;
/// How likely an entry must be, as a share of the first, and a rule, as a share of the best.
const ENTRY_SHARE: f32 = 0.2;
const RULE_SHARE: f32 = 0.02;
/// How often a word that has no capital of its own is written with one.
const STARTS_SENTENCE: f32 = 0.1;

/// An entry that gives the form.
pub struct GuessedWord {
    pub node: String,
    pub lemma: String,
    /// The numbers of the shown paths at which it does.
    pub cells: Vec<usize>,
    /// Above 0, and no higher than that of the one before.
    pub score: f32,
    spelling: usize,
    class: u32,
}

impl GuessedWord {
    /// The name of the known word of its class whose ending is nearest.
    pub fn model<'a>(&self, lexicon: &'a Lexicon) -> Option<&'a str> {
        let models = &Learnt::ranking(lexicon).ok()?.models;
        Some((lexicon.image().nodes).name(models.nearest(&self.lemma, self.class)?))
    }
}

/// A spelling of the form, a rule that fits it, and how likely the two are.
#[derive(Clone, Copy)]
struct Lead {
    score: f32,
    spelling: usize,
    rule: u32,
}

/// Guesses the analyses of the forms of one lexicon, on one thread.
pub struct FormGuesser {
    /// Those of the last form, the likeliest first.
    pub words: Vec<GuessedWord>,
    /// The path whose value is to be given as the lemma, if the caller has chosen one.
    lemma_cell: Option<Probe>,
    trial: Trial,
    rules: Scores,
    votes: Votes,
    /// As it is written, with a small first letter, and with the first letter alone a capital.
    spellings: [String; 3],
    leads: Vec<Lead>,
    lemma: String,
    /// The uses of one rule, with how likely each is.
    uses: Vec<(f32, usize)>,
}

impl FormGuesser {
    /// Learns from the lexicon, unless that has been done. None if it gives nothing to go by.
    pub fn new(
        lexicon: &Lexicon,
        limits: Limits,
        lemma_path: Option<&[String]>,
    ) -> Result<Option<Self>, EvalError> {
        let symbol = |atom: &String| lexicon.image().symbols.find(atom).map(AtomId::symbol);
        let path = lemma_path.and_then(|path| path.iter().map(symbol).collect());
        let has_rules = !Learnt::rules(lexicon)?.1.list.is_empty();
        Ok(has_rules.then(|| Self {
            words: Vec::new(),
            lemma_cell: path.map(Probe::new),
            trial: Trial::new(limits),
            rules: Scores::default(),
            votes: Votes::default(),
            spellings: Default::default(),
            leads: Vec::new(),
            lemma: String::new(),
            uses: Vec::new(),
        }))
    }

    /// Finds the entries that would give a form. There are none for what is no word.
    pub fn guess(&mut self, lexicon: &Lexicon, form: &str) {
        self.words.clear();
        if form.len() <= MAX_WORD_BYTES
            && let Ok((ranking, rules)) = Learnt::rules(lexicon)
            && self.respell(rules, form.trim_matches(is_space))
        {
            self.find_leads(rules);
            self.follow_leads(lexicon.image(), ranking, rules);
        }
    }

    /// The form as an entry spells it.
    pub fn form_of(&self, word: &GuessedWord) -> &str {
        &self.spellings[word.spelling]
    }

    fn respell(&mut self, rules: &Rules, form: &str) -> bool {
        let [written, small, capitalised] = &mut self.spellings;
        let is_word = rules.alphabet.respell(normalize(form, small), written);
        if is_word && is_capitalised(written) {
            let (first, rest) = written.split_at(written.ceil_char_boundary(1));
            *small = match written.contains(char::is_lowercase) {
                true => first.to_lowercase() + rest,
                false => written.to_lowercase(),
            };
            *capitalised = first.to_owned() + &small[small.ceil_char_boundary(1)..];
        }
        is_word
    }

    fn find_leads(&mut self, rules: &Rules) {
        let (written, mut best) = (&self.spellings[0], 0.0);
        (rules.endings).vote(&key(written.chars().rev()), &mut self.rules);
        self.leads.clear();
        let has_capital = is_capitalised(written);
        for &number in &self.rules.labels {
            let rule = &rules.list[number as usize];
            let mut add = |spelling: usize, share: f32| {
                let score = self.rules.of(number) * rule.weight * share;
                if score > best * RULE_SHARE && rule.fits(&self.spellings[spelling]) {
                    best = score.max(best);
                    let rule = number;
                    self.leads.push(Lead {
                        score,
                        spelling,
                        rule,
                    });
                }
            };
            // A capital may be the word's own, or that of a sentence or a heading.
            if has_capital {
                add(1, STARTS_SENTENCE * (1.0 - rule.capitalised));
                add(2, rule.capitalised);
            } else {
                add(0, 1.0 - rule.capitalised);
            }
        }
        (self.leads).sort_by(|one, other| other.score.total_cmp(&one.score));
    }

    fn follow_leads(&mut self, image: &Image, ranking: &Ranking, rules: &Rules) {
        let (mut tried, mut lowest) = (0, 0.0);
        self.trial.effort = 0;
        for nth in 0..self.leads.len() {
            let lead = self.leads[nth];
            if lead.score < lowest {
                return;
            }
            let rule = &rules.list[lead.rule as usize];
            self.rank_uses(ranking, rule, lead.spelling);
            let mut first = None;
            for nth in 0..self.uses.len() {
                // The likeliest class that gives the form stands for the rule as a whole.
                let (own, used) = self.uses[nth];
                let score = lead.score * own / first.unwrap_or(own);
                if score < lowest {
                    break;
                }
                if self.confirm(image, ranking, &rule.uses[used], Lead { score, ..lead }) {
                    first = first.or(Some(own));
                    lowest = f32::max(lowest, score * ENTRY_SHARE);
                }
                tried += 1;
                if tried == MAX_TRIED || self.words.len() == MAX_ENTRIES {
                    return;
                }
            }
        }
    }

    /// Makes the lemma that a rule gives, and finds the likely classes for it.
    fn rank_uses(&mut self, ranking: &Ranking, rule: &Rule, spelling: usize) {
        let (lemma, mut best) = (&mut self.lemma, 0.0);
        let parts = rule.rewrite.cut(&self.spellings[spelling], 0);
        rule.rewrite.write(&parts.unwrap_or_default(), lemma);
        self.uses.clear();
        if require_lemma(lemma) != Ok(lemma) {
            return;
        }
        ranking.vote(lemma, &mut self.votes);
        for (place, used) in rule.uses.iter().enumerate() {
            let score = used.share * ranking.by_ending(lemma, used.class, &self.votes);
            let class = &ranking.models.classes[used.class as usize];
            if score > best * ENTRY_SHARE && class.recipe.fits(lemma, 0) {
                best = score.max(best);
                self.uses.push((score, place));
            }
        }
        self.uses.retain(|used| used.0 > best * ENTRY_SHARE);
        self.uses.sort_by(|one, other| other.0.total_cmp(&one.0));
    }

    /// Adds a word if the lemma's entry in a class gives the form, in a cell that is new.
    fn confirm(&mut self, image: &Image, ranking: &Ranking, used: &Use, lead: Lead) -> bool {
        let (models, lemma, trial) = (&ranking.models, &*self.lemma, &mut self.trial);
        let (class, survey) = (&models.classes[used.class as usize], &models.survey);
        let mut cells = used.cells.clone();
        let mut node = None;
        for word in self.words.iter().filter(|word| word.lemma == lemma) {
            cells.retain(|cell| !word.cells.contains(cell));
            node = Some(word.node.clone());
        }
        let theory = (survey, &models.habits);
        if cells.is_empty()
            || class
                .draft(image, theory, &class.entry, (lemma, 0), trial)
                .is_none()
        {
            return false;
        }
        let form = &self.spellings[lead.spelling];
        cells.retain(|&cell| trial.variant(image, &survey.cells[cell], form).is_some());
        if cells.is_empty() {
            return false;
        }
        let highest = self.words.last().map_or(f32::MAX, |word| word.score);
        let chosen = (self.lemma_cell.as_ref()).and_then(|cell| trial.lemma(image, cell));
        self.words.push(GuessedWord {
            node: node
                .unwrap_or_else(|| models.reserved.name(image, lemma, class.entry.node, None)),
            lemma: chosen.unwrap_or_else(|| lemma.to_owned()),
            cells,
            score: lead.score.max(f32::MIN_POSITIVE).min(highest),
            spelling: lead.spelling,
            class: used.class,
        });
        true
    }
}
