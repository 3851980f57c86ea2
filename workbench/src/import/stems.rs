//! Stage 5: finds the cells that change together, and gives each such zone a stem.

use super::paradigms::{Paradigm, rewrite};
use super::pattern::{Affixes, FormPiece, MAX_NAMED_STEMS, Patterns, Slot, affixes, stem_span};
use super::sample::{Sample, commonest};

/// A cell that has the same affixes on the plain stem this often needs no other.
const PLAIN_PERCENT: usize = 88;
/// An ending that lemmas have this often is no part of any stem.
const LEMMA_PERCENT: usize = 75;
/// A cell joins a zone if the zone's first cell predicts it this often,
const ZONE_PERCENT: usize = 80;
/// and this much more often than the plain stem does.
const ZONE_GAIN: usize = 10;

/// A cell, and its usual affixes on a stem.
#[derive(Clone)]
pub struct Member {
    pub cell: Slot,
    before: Vec<FormPiece>,
    after: Vec<FormPiece>,
}

impl Member {
    fn new(cell: Slot, (before, after): Affixes) -> Self {
        let (before, after) = (before.to_vec(), after.to_vec());
        Self {
            cell,
            before,
            after,
        }
    }

    fn stem<'p>(&self, form: &'p [FormPiece]) -> Option<&'p [FormPiece]> {
        let stem = form.strip_prefix(&*self.before)?;
        let stem = stem.strip_suffix(&*self.after)?;
        (!stem.is_empty() && !form.contains(&FormPiece::OR)).then_some(stem)
    }
}

/// The cells that are built on one stem.
pub type Zone = Vec<Member>;

/// Gives the paradigms values for their given slots and stems. Returns the named stems' zones.
pub fn add_stems(paradigms: &mut [Paradigm], patterns: &mut Patterns) -> Vec<Zone> {
    for paradigm in &mut *paradigms {
        add_plain_stem(paradigm, patterns);
    }
    if let Some(ending) = ending_of_lemmas(&Sample::new(paradigms, patterns)) {
        // Several words in `-um` and `-en` have an ending. `person` and `people` have none,
        // unless the table is so sparse that being alone means nothing.
        let is_lone = |paradigm: &Paradigm| paradigm.words.len() == 1;
        let words: usize = paradigms.iter().map(|it| it.words.len()).sum();
        let lone_words_are_odd = paradigms.iter().filter(|it| is_lone(it)).count() * 5 < words;
        for paradigm in &mut *paradigms {
            if !ending.is_empty() || lone_words_are_odd && is_lone(paradigm) {
                lengthen_plain_stem(paradigm, &ending, patterns);
            }
        }
    }
    let zones = find_zones(&Sample::new(paradigms, patterns));
    for paradigm in paradigms {
        for (number, zone) in zones.iter().enumerate() {
            if let Some((stem, 2..)) = vote(zone, paradigm, patterns) {
                paradigm.set(FormPiece::named_stem(number), &stem, patterns);
            }
        }
    }
    zones
}

/// The plain stem is the one in the lemma, or else in the first form that has one.
fn add_plain_stem(paradigm: &mut Paradigm, patterns: &mut Patterns) {
    let lemma = paradigm
        .values
        .last()
        .filter(|_| !paradigm.is_given(FormPiece::LEMMA));
    let stem = lemma
        .into_iter()
        .chain(&paradigm.values)
        .find_map(|&(slot, value)| {
            let form = patterns[value]
                .split(|&piece| piece == FormPiece::OR)
                .next()?;
            (form != [slot]).then_some(form[stem_span(form)?].to_vec())
        });
    if let Some(stem) = stem {
        paradigm.set(FormPiece::STEM, &stem, patterns);
    }
    for number in 0..paradigm.words[0].given.len() {
        let slot = paradigm.words[0].given[number].0;
        paradigm.set(slot, &[slot], patterns);
    }
}

fn on_plain_stem<'s>(sample: &Sample<'s>, cell: Slot) -> Option<(Affixes<'s>, usize)> {
    let single = |form: &'s [FormPiece], stem| {
        affixes(form, stem).filter(|_| !form.contains(&FormPiece::OR))
    };
    let mode = sample.mode(cell, FormPiece::STEM, single)?;
    Some((mode.value, mode.percent))
}

/// The ending that nearly all lemmas have, or none if most are the bare stem.
fn ending_of_lemmas(sample: &Sample) -> Option<Vec<FormPiece>> {
    let ((_, ending), exactly) = on_plain_stem(sample, FormPiece::LEMMA)?;
    let percent = sample.percent(FormPiece::LEMMA, FormPiece::LEMMA, |lemma, _| {
        lemma.ends_with(ending)
    });
    let is_usual = if ending.is_empty() {
        exactly > 50
    } else {
        percent >= LEMMA_PERCENT
    };
    is_usual.then(|| ending.to_vec())
}

/// The forms of `ziehen` share only `z`, but most lemmas end in `en`, so its stem is `zieh`.
fn lengthen_plain_stem(paradigm: &mut Paradigm, ending: &[FormPiece], patterns: &mut Patterns) {
    let longer = || {
        let lemma = paradigm
            .value(FormPiece::LEMMA, patterns)?
            .strip_suffix(ending)?;
        let old = paradigm.value(FormPiece::STEM, patterns)?;
        let (_, more) = affixes(lemma, old)?;
        let is_longer = !more.is_empty()
            && more
                .iter()
                .all(|it| it.is_letter() && *it != FormPiece::SPACE);
        is_longer.then(|| [old, more].concat())
    };
    let Some(mut stem) = longer() else { return };
    if paradigm.is_given(FormPiece::STEM) {
        let rename = |form: &[FormPiece]| -> Vec<FormPiece> {
            let renamed = |&piece| {
                if piece == FormPiece::STEM {
                    FormPiece::START
                } else {
                    piece
                }
            };
            form.iter().map(renamed).collect()
        };
        for (_, value) in &mut paradigm.values {
            *value = patterns.add(&rewrite(&patterns[*value], rename));
        }
        (paradigm.words.iter_mut()).for_each(|word| word.given[0].0 = FormPiece::START);
        paradigm.set(FormPiece::START, &[FormPiece::START], patterns);
        stem = rename(&stem);
    }
    paradigm.set(FormPiece::STEM, &stem, patterns);
}

/// The stem that explains most cells of a zone, and how many.
fn vote(zone: &Zone, paradigm: &Paradigm, patterns: &Patterns) -> Option<(Vec<FormPiece>, usize)> {
    let mut votes = Vec::new();
    // Going through the shorter list keeps a sparse table quick.
    if zone.len() <= paradigm.values.len() {
        let stem = |member: &Member| member.stem(paradigm.value(member.cell, patterns)?);
        votes.extend(zone.iter().filter_map(stem).map(|stem| (stem, 1)));
    } else {
        for &(slot, value) in &paradigm.values {
            if let Ok(member) = zone.binary_search_by_key(&slot, |member| member.cell) {
                votes.extend(zone[member].stem(&patterns[value]).map(|stem| (stem, 1)));
            }
        }
    }
    commonest(votes).map(|(stem, support)| (stem.to_vec(), support))
}

/// What is left of each of two forms without all that they share around their stem.
fn difference<'s>(one: &'s [FormPiece], other: &'s [FormPiece]) -> Option<[Affixes<'s>; 2]> {
    if one.contains(&FormPiece::OR) || other.contains(&FormPiece::OR) {
        return None;
    }

    let (mut start, mut other_start) = (stem_span(one)?.start, stem_span(other)?.start);
    while start > 0 && other_start > 0 && one[start - 1] == other[other_start - 1] {
        (start, other_start) = (start - 1, other_start - 1);
    }
    let (left, right) = (&one[start..], &other[other_start..]);
    let pairs = left.iter().zip(right);
    let len = pairs.take_while(|(one, other)| one == other).count();
    let (left, right) = (&left[len..], &right[len..]);
    (stem_span(left).is_none() && stem_span(right).is_none())
        .then_some([(&one[..start], left), (&other[..other_start], right)])
}

/// A cell of a zone, with its affixes and those of the zone's first cell on what the two share.
type Link<'s> = (Slot, [Affixes<'s>; 2]);

fn find_zones(sample: &Sample) -> Vec<Zone> {
    let mut groups: Vec<Vec<Link>> = Vec::new();
    for cell in sample.slots().filter(|slot| slot.as_cell().is_some()) {
        let plain = on_plain_stem(sample, cell).map_or(0, |(_, percent)| percent);
        if plain >= PLAIN_PERCENT || sample.is_periphrastic(cell) {
            continue;
        }
        let recent = groups.iter_mut().rev().take(sample.reach());
        let modes =
            recent.filter_map(|group| Some((sample.mode(cell, group[0].0, difference)?, group)));
        match modes.max_by_key(|(mode, _)| mode.percent) {
            Some((mode, group)) if mode.percent >= ZONE_PERCENT.max(plain + ZONE_GAIN) => {
                group.push((cell, mode.value));
            }
            _ => groups.push(vec![(cell, [(&[], &[]); 2])]),
        }
    }
    let mut zones: Vec<Zone> = groups.iter().filter_map(|it| zone(it, sample)).collect();
    zones.sort_by_key(|zone| std::cmp::Reverse(zone.len()));
    zones.truncate(MAX_NAMED_STEMS);
    zones.sort_by_key(|zone| zone[0].cell);
    zones
}

/// The members of a group, unless referring to its first cell says as much as a stem would.
fn zone(links: &[Link], sample: &Sample) -> Option<Zone> {
    let first = links[0].0;
    let heads = || links.iter().map(|(_, [_, head])| head);
    let before = heads().map(|head| head.0).max_by_key(|it| it.len())?;
    let after = heads().map(|head| head.1).max_by_key(|it| it.len())?;
    let mut head = Member::new(first, (before, after));
    let is_bare = before.is_empty() && after.is_empty();
    shed_constant_letters(&mut head, sample);

    let member = |&(cell, [own, first]): &Link| {
        Some(Member {
            cell,
            before: [own.0, head.before.strip_prefix(first.0)?].concat(),
            after: [head.after.strip_suffix(first.1)?, own.1].concat(),
        })
    };
    let zone: Zone = links.iter().filter_map(member).collect();
    // Prefixes on a whole form, as in `most` and `least`, need no stem either.
    let mut kinds: Vec<_> = zone
        .iter()
        .map(|it| ((!is_bare).then_some(&it.before), &it.after))
        .collect();
    kinds.sort_unstable();
    kinds.dedup();
    (kinds.len() > 1 + usize::from(is_bare)).then_some(zone)
}

/// A letter that nearly every word has at the edge of this stem belongs to the affixes.
fn shed_constant_letters(head: &mut Member, sample: &Sample) {
    let constant = |head: &Member, edge: fn(&[FormPiece]) -> Option<&FormPiece>| {
        let letter = |form, _| edge(head.stem(form)?).filter(|it| it.is_letter()).copied();
        let mode = sample.mode(head.cell, head.cell, letter)?;
        (mode.percent >= PLAIN_PERCENT && head.before.len() + head.after.len() < 32)
            .then_some(mode.value)
    };
    while let Some(letter) = constant(head, <[FormPiece]>::last) {
        head.after.insert(0, letter);
    }
    while let Some(letter) = constant(head, <[FormPiece]>::first) {
        head.before.push(letter);
    }
}
