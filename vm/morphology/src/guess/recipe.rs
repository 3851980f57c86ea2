//! How to fill in an entry, given only its lemma.
//!
//! ```text
//! Focus: <> == Noun  <stem> == foc  <gender> == m  <gloss> == hearth.       lemma: focus
//! ```
//!
//! Changing each piece and running the entry again shows what the piece is for. `foc` is the lemma
//! without `us`. Forms depend on `m`, so it must stay. None depends on `hearth`. That is the
//! [`Recipe`] of `Focus`, and by it `cactus` gets the stem `cact`.

use std::ops::Range;

use super::entry::Entry;
use super::letters::MAX_WORD_BYTES;
use super::pattern::{MAX_PARTS, Rewrite, StemPattern, resembles};
use super::survey::Survey;
use super::trial::Trial;
use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;

/// What becomes of one piece in the entry for another lemma.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Fill {
    /// It stays, and words that differ in it inflect differently: a gender, a vowel, an ending.
    Constant(String),
    /// It stays, since no form depends on it: a gloss.
    Copied,
    /// It is this part of the lemma.
    Part(usize),
    /// It is a stem or a form that the word states for itself.
    Derived(Rewrite),
}

/// What the words that inflect alike have in common.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Recipe {
    pub lemma: Option<StemPattern>,
    pub fills: Vec<Fill>,
}

/// What the pieces are for in a family of entries with one outline.
pub struct PieceRoles {
    pub lemma_cell: usize,
    /// The pieces that the lemma is made from, in order.
    in_lemma: Vec<usize>,
    is_read: Vec<bool>,
    is_derived: Vec<bool>,
}

impl PieceRoles {
    /// Finds which atoms of an entry make its lemma, by changing each and running the entry again.
    /// `None` if none of these members of a family has a lemma of its own.
    pub fn find(
        image: &Image,
        survey: &Survey,
        members: impl Iterator<Item = NodeId>,
        trial: &mut Trial,
    ) -> Option<Self> {
        let each = members.filter_map(|node| Self::of_word(image, survey, node, trial));
        each.reduce(|mut all, next| {
            for piece in 0..all.is_read.len() {
                all.is_read[piece] |= next.is_read[piece];
                all.is_derived[piece] |= next.is_derived[piece];
            }
            all
        })
    }

    fn of_word(image: &Image, survey: &Survey, node: NodeId, trial: &mut Trial) -> Option<Self> {
        trial.load(image, node)?;
        let (lemma_cell, lemma) = survey.lemma(image, trial)?;
        let (model, texts) = (trial.entry.clone(), piece_texts(image, trial)?);
        let mut roles = Self {
            lemma_cell,
            in_lemma: Vec::new(),
            is_read: vec![false; texts.len()],
            is_derived: vec![false; texts.len()],
        };
        for &piece in &trial.read {
            if !std::mem::replace(&mut roles.is_read[piece], true) {
                roles.in_lemma.push(piece);
            }
        }
        let fills = roles.recipe(&lemma, &texts)?.fills;
        let is_head = |fill: &Fill| matches!(fill, Fill::Part(0) | Fill::Derived(_));
        let mut is_altered = Vec::from_iter(fills.iter().map(is_head));

        // A form that stays as it is when the stem changes is stated in a piece of its own.
        for cell in survey.form_cells.iter().map(|&cell| &survey.cells[cell]) {
            load_altered(image, trial, &model, &texts, |_| false);
            let forms = trial.forms(image, cell);
            let read = trial.read.clone();
            read.iter().for_each(|&piece| roles.is_read[piece] = true);
            for form in forms.iter().filter(|it| it.contains(char::is_alphabetic)) {
                load_altered(image, trial, &model, &texts, |piece| is_altered[piece]);
                if trial.variant(image, cell, form).is_none() {
                    continue;
                }
                let is_part = |piece: &usize| matches!(fills[*piece], Fill::Part(_));
                let free = (read.iter()).filter(|&piece| {
                    !is_altered[*piece] && !is_part(piece) && !texts[*piece].is_empty()
                });
                let fit = |&&piece: &&usize| (form.contains(&texts[piece]), texts[piece].len());
                match free.rev().max_by_key(fit) {
                    Some(&piece) => (roles.is_derived[piece], is_altered[piece]) = (true, true),
                    None if read.is_empty() => return None,
                    None => {}
                }
            }
        }
        Some(roles)
    }

    /// For a word of the family, with the texts of its pieces. None if its lemma is not in them.
    pub fn recipe(&self, lemma: &str, texts: &[String]) -> Option<Recipe> {
        let mut stated = texts.iter().zip(&self.is_derived);
        if stated.any(|(text, &is_derived)| is_derived && text.len() > MAX_WORD_BYTES) {
            return None;
        }
        let mut fills = Vec::from_iter(texts.iter().enumerate().map(|(piece, text)| {
            match (self.is_derived[piece], self.is_read[piece]) {
                (true, _) => Fill::Derived(Rewrite::of_exception(lemma, text)),
                (_, true) => Fill::Constant(text.clone()),
                _ => Fill::Copied,
            }
        }));
        let mut parts = Vec::new();
        place(&self.in_lemma, texts, lemma, 0..lemma.len(), &mut parts);
        parts.truncate(MAX_PARTS);
        let (pieces, ranges): (Vec<_>, Vec<_>) = parts.into_iter().unzip();

        // Spelling rules may change a stem even in the lemma.
        if 2 * ranges.iter().map(Range::len).sum::<usize>() < lemma.len() {
            let others = self.in_lemma.iter().filter(|piece| !pieces.contains(piece));
            let alike = others.filter(|&&piece| resembles(&texts[piece], lemma));
            if let Some(&stem) = alike.max_by_key(|&&piece| texts[piece].len()) {
                fills[stem] = Fill::Derived(Rewrite::between(lemma, &texts[stem]));
                return Some(Recipe { lemma: None, fills });
            }
        }
        for (part, &piece) in pieces.iter().enumerate() {
            fills[piece] = Fill::Part(part);
        }
        let lemma = Some((!ranges.is_empty()).then(|| StemPattern::new(lemma, &ranges))?);
        Some(Recipe { lemma, fills })
    }
}

impl Recipe {
    /// Whether this class can inflect `lemma`: a class in -us fits `focus` but not `dog`.
    pub fn fits(&self, lemma: &str, slack: usize) -> bool {
        let has_stem = |it: &StemPattern| it.cut(lemma, slack).is_some_and(|it| !it[0].is_empty());
        self.lemma.as_ref().is_none_or(has_stem)
            && self.rewrites().all(|it| it.cut(lemma, slack).is_some())
    }

    /// Whether its words state a stem or a form beside their lemma.
    pub fn has_exceptions(&self) -> bool {
        self.lemma.is_some() && self.rewrites().next().is_some()
    }

    fn rewrites(&self) -> impl Iterator<Item = &Rewrite> {
        self.fills.iter().filter_map(|fill| match fill {
            Fill::Derived(rewrite) => Some(rewrite),
            _ => None,
        })
    }

    /// How many runs of letters it needs before the end of a word, such as the `a` of `(G)a(st)`.
    pub fn inner_constants(&self) -> usize {
        let counts = self.rewrites().map(Rewrite::inner_constants);
        let counts = counts.chain(self.lemma.as_ref().map(StemPattern::inner_constants));
        counts.max().unwrap_or(0)
    }
}

/// The text of each piece of the entry on trial, unless they are too long for a word's.
pub fn piece_texts(image: &Image, trial: &mut Trial) -> Option<Vec<String>> {
    let text = |piece| {
        let value = trial.piece(image, piece);
        let len: usize = value.atoms().map(str::len).sum();
        (len <= 16 * MAX_WORD_BYTES).then(|| value.join(""))
    };
    let texts: Vec<String> = (0..trial.entry.pieces.len())
        .map(text)
        .collect::<Option<_>>()?;
    trial.effort += texts.iter().map(|text| text.len() as u64).sum::<u64>();
    Some(texts)
}

/// Finds the longest of `pieces` in the lemma, and the others on either side of it.
fn place(
    pieces: &[usize],
    texts: &[String],
    lemma: &str,
    within: Range<usize>,
    out: &mut Vec<(usize, Range<usize>)>,
) {
    let found = pieces.iter().enumerate().filter_map(|(nth, &piece)| {
        let text = Some(&texts[piece]).filter(|text| !text.is_empty())?;
        let start = within.start + lemma[within.clone()].find(text)?;
        Some((nth, start..start + text.len()))
    });
    if let Some((nth, range)) = found.rev().max_by_key(|(_, range)| range.len()) {
        place(&pieces[..nth], texts, lemma, within.start..range.start, out);
        out.push((pieces[nth], range.clone()));
        place(&pieces[nth + 1..], texts, lemma, range.end..within.end, out);
    }
}

/// Puts `model` on trial with the first letter of some pieces doubled, which spelling rules know.
fn load_altered(
    image: &Image,
    trial: &mut Trial,
    model: &Entry,
    texts: &[String],
    is_altered: impl Fn(usize) -> bool,
) {
    trial.start(model);
    trial.effort += texts.len() as u64;
    for (piece, text) in texts.iter().enumerate() {
        if !is_altered(piece) {
            trial.copy_piece(model);
            continue;
        }
        let spell = |&atom| trial.texts(image).of(atom).to_owned();
        let mut atoms = Vec::from_iter(model.atoms(piece).iter().map(spell));
        match atoms.len() {
            1 => atoms[0].insert_str(0, &text[..text.ceil_char_boundary(1)]),
            _ => atoms.insert(0, atoms[0].clone()),
        }
        trial.replace_piece(image, model, atoms.iter().map(String::as_str));
    }
}
