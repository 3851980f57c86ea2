//! Stage 2: finds what all the forms of one word share, and puts slots in its place.

use std::cmp::Reverse;

use super::pattern::{FormPiece, PARTS, Slot};

/// Only the common beginning or end is sought in a longer text, so time stays linear.
const MAX_SEARCHED_LETTERS: usize = 64;
/// Fewer letters turn up in an ending by chance.
const MIN_REPEATED_LETTERS: usize = 4;
/// What changes inside a stem is short. Letters that agree further off do so by chance.
const MAX_CHANGE: usize = 2;
/// The ending of a word within a phrase.
const MAX_INNER_ENDING: usize = 8;

/// The text of a word's own slots.
pub type Given = Vec<(Slot, Vec<FormPiece>)>;

/// Letters that several texts share, and where each has them.
struct Shared {
    len: usize,
    starts: Vec<usize>,
}

/// Rewrites the texts as patterns. The first is the model: the lemma, unless that is only a label.
pub fn align(texts: &mut [Vec<FormPiece>]) -> Given {
    let particle = take_particle(texts);
    let (regular, parts) = regular_forms(texts);
    let mut given = Given::with_capacity(parts.len());
    for (number, part) in parts.iter().enumerate() {
        let letters = texts[0][part.starts[0]..][..part.len].to_vec();
        given.push((FormPiece::part(number, parts.len()), letters));
    }
    for (place, &text) in regular.iter().enumerate() {
        for (part, &(slot, _)) in parts.iter().zip(&given).rev() {
            let start = part.starts[place];
            texts[text].splice(start..start + part.len, [slot]);
        }
        for (slot, letters) in &given {
            replace_repeats(&mut texts[text], letters, *slot);
        }
    }
    given.extend(particle.map(|particle| (FormPiece::PARTICLE, particle)));
    given
}

/// A reduplicated form has its stem twice.
fn replace_repeats(text: &mut Vec<FormPiece>, letters: &[FormPiece], slot: Slot) {
    let is_telling = (MIN_REPEATED_LETTERS..=MAX_SEARCHED_LETTERS).contains(&letters.len());
    if !is_telling || places(text, letters).next().is_none() {
        return;
    }
    let (mut replaced, mut rest) = (Vec::new(), &text[..]);
    while let Some(&first) = rest.first() {
        let after = rest.strip_prefix(letters);
        replaced.push(if after.is_some() { slot } else { first });
        rest = after.unwrap_or(&rest[1..]);
    }
    *text = replaced;
}

/// Finds a word that ends some forms, and ends or begins all the others: `fängt an`, `anfangen`.
fn take_particle(texts: &mut [Vec<FormPiece>]) -> Option<Vec<FormPiece>> {
    let particle = texts.iter().find_map(|text| {
        let space = text.iter().rposition(|&piece| piece == FormPiece::SPACE)?;
        Some(&text[space..])
    })?;
    let (spaced, particle) = (particle.to_vec(), particle[1..].to_vec());
    let has_it = |text: &Vec<FormPiece>| {
        text.len() > spaced.len() && (text.ends_with(&spaced) || text.starts_with(&particle))
    };
    // In `go` and `will go` the last word is the stem.
    let inflects = |text: &Vec<FormPiece>| text[0] == texts[0][0] || !texts[0].ends_with(&spaced);
    if particle.is_empty() || !texts.iter().all(has_it) {
        return None;
    }
    if texts.iter().filter(|text| inflects(text)).count() * 2 <= texts.len() {
        return None;
    }
    for text in texts {
        let start = match text.ends_with(&spaced) {
            true => text.len() - particle.len(),
            false => 0,
        };
        text.splice(start..start + particle.len(), [FormPiece::PARTICLE]);
    }
    Some(particle)
}

/// The texts that are not suppletive, and the parts that they share.
fn regular_forms(texts: &[Vec<FormPiece>]) -> (Vec<usize>, Vec<Shared>) {
    let share = |chosen: Vec<usize>| {
        let texts: Vec<&[FormPiece]> = chosen.iter().map(|&text| &*texts[text]).collect();
        (chosen, shared_parts(&texts))
    };
    let letters = |parts: &[Shared]| parts.iter().map(|part| part.len).sum::<usize>();
    let model = &texts[0];
    let all = share((0..texts.len()).collect());
    let found = letters(&all.1);
    let opening = model.iter().filter(|piece| piece.is_letter()).take(2);
    let opening: Vec<FormPiece> = opening.copied().collect();
    let is_related = |&text: &usize| {
        texts[text].first() == model.first() || places(&texts[text], &opening).next().is_some()
    };
    let related: Vec<usize> = (0..texts.len()).filter(is_related).collect();
    // A few unrelated forms must not spoil the stem, nor many leave almost none.
    let is_worth_trying = related.len() * 4 >= texts.len() * 3
        || related.len() * 3 >= texts.len() && found * 3 < model.len();
    if related.len() < texts.len() && (is_worth_trying || found == 0) {
        let most = share(related);
        if found == 0 || letters(&most.1) >= found + 2 {
            return most;
        }
    }
    all
}

/// The longest run of letters in all the texts, and the runs close to it on either side.
fn shared_parts(texts: &[&[FormPiece]]) -> Vec<Shared> {
    let mut parts = Vec::from_iter(longest_run(texts));
    for forwards in [true, false] {
        while parts.len() < PARTS.len()
            && let Some(edge) = if forwards {
                parts.last()
            } else {
                parts.first()
            }
            && let Some(next) = next_run(texts, edge, forwards)
        {
            parts.insert(if forwards { parts.len() } else { 0 }, next);
        }
    }
    for next in 1..parts.len() {
        let (before, after) = parts.split_at_mut(next);
        widen_vowel_change(texts, &mut before[next - 1], &mut after[0]);
    }
    // `Apfel` and `Äpfel` differ as `Nagel` and `Nägel` do, with nothing before the vowel.
    let onset = parts
        .first()
        .map_or(&[][..], |first| &texts[0][..first.starts[0]]);
    if !onset.is_empty() && onset.iter().all(|it| it.is_vowel()) && parts.len() < PARTS.len() {
        let starts = vec![0; texts.len()];
        parts.insert(0, Shared { len: 0, starts });
    }
    parts
}

/// `bleich` and `blich` differ in `ei` and `i`, not in an `e`.
fn widen_vowel_change(texts: &[&[FormPiece]], before: &mut Shared, after: &mut Shared) {
    let gap = |text: usize| &texts[text][before.starts[text] + before.len..after.starts[text]];
    if !(0..texts.len())
        .flat_map(gap)
        .all(|letter| letter.is_vowel())
    {
        return;
    }
    while before.len > 1 && texts[0][before.starts[0] + before.len - 1].is_vowel() {
        before.len -= 1;
    }
    while after.len > 1 && texts[0][after.starts[0]].is_vowel() {
        after.len -= 1;
        after.starts.iter_mut().for_each(|start| *start += 1);
    }
}

fn places(text: &[FormPiece], run: &[FormPiece]) -> impl Iterator<Item = usize> {
    let starts = 0..(text.len() + 1).saturating_sub(run.len());
    starts.filter(move |&start| {
        run.iter()
            .zip(&text[start..])
            .all(|(one, other)| one == other)
    })
}

fn agreement<'a>(
    one: impl Iterator<Item = &'a FormPiece>,
    other: impl Iterator<Item = &'a FormPiece>,
) -> usize {
    let agree = |(one, other): &(&FormPiece, &FormPiece)| one == other && one.is_letter();
    one.zip(other).take_while(agree).count()
}

fn longest_run(texts: &[&[FormPiece]]) -> Option<Shared> {
    let model = texts[0];
    let prefix = |text: &&[FormPiece]| agreement(text.iter(), model.iter());
    let (mut start, mut len) = (0, texts.iter().map(prefix).min()?);
    if model.len() > MAX_SEARCHED_LETTERS {
        let suffix = |text: &&[FormPiece]| agreement(text.iter().rev(), model.iter().rev());
        let suffix = texts.iter().map(suffix).min()?;
        let start = |text: &&[FormPiece]| if suffix > len { text.len() - suffix } else { 0 };
        let (starts, len) = (texts.iter().map(start).collect(), len.max(suffix));
        return (len > 0).then_some(Shared { len, starts });
    }
    for from in 0..model.len() {
        while let Some(run) = model.get(from..=from + len)
            && run.iter().all(|piece| piece.is_letter())
            && (texts.iter().rev()).all(|text| places(text, run).next().is_some())
        {
            (start, len) = (from, len + 1);
        }
    }
    // Of the two places for `g` in `gegeben`, the second has more of `geben` around it.
    let best_place = |text: &&[FormPiece]| {
        places(text, &model[start..start + len]).min_by_key(|&place| {
            let before = agreement(text[..place].iter().rev(), model[..start].iter().rev());
            let both_begin = usize::from(place == 0 && start == 0);
            Reverse(
                2 * both_begin
                    + before
                    + agreement(text[place + len..].iter(), model[start + len..].iter()),
            )
        })
    };
    let starts = texts.iter().map(best_place).collect::<Option<_>>()?;
    (len > 0).then_some(Shared { len, starts })
}

/// The nearest run beyond `edge` that all the texts have. Vowels alone are what changes, and no run.
fn next_run(texts: &[&[FormPiece]], edge: &Shared, forwards: bool) -> Option<Shared> {
    let letter = |text: usize, distance: usize| {
        let at = match forwards {
            true => edge.starts[text] + edge.len + distance,
            false => edge.starts[text].checked_sub(distance + 1)?,
        };
        texts[text].get(at).filter(|piece| piece.is_letter())
    };
    let all = 0..texts.len();
    let run_at = |distance: usize| {
        let first = letter(0, distance)?;
        let widest = match *first {
            FormPiece::SPACE => MAX_INNER_ENDING,
            _ => MAX_CHANGE,
        };
        let gap = |text| (0..=widest).find(|&gap| letter(text, gap) == Some(first));
        let gaps: Vec<usize> = all.clone().map(gap).collect::<Option<_>>()?;
        let agreed = |offset: usize| {
            let own = letter(0, gaps[0] + offset)?;
            (all.clone()
                .all(|text| letter(text, gaps[text] + offset) == Some(own)))
            .then_some(own)
        };
        let run: Vec<&FormPiece> = (0..).map_while(agreed).collect();
        let start = |text: usize| match forwards {
            true => edge.starts[text] + edge.len + gaps[text],
            false => edge.starts[text] - gaps[text] - run.len(),
        };
        let starts = all.clone().map(start).collect();
        let is_solid = run
            .iter()
            .any(|&&letter| !letter.is_vowel() && letter != FormPiece::SPACE);
        is_solid.then_some(Shared {
            len: run.len(),
            starts,
        })
    };
    (0..=MAX_INNER_ENDING).find_map(run_at)
}
