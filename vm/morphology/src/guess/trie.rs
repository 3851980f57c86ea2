//! What the words that end, or begin, with the same letters say about a new one.
//!
//! Each shared letter more makes their vote count more, by Witten and Bell's rule: the more they
//! disagree, the more is left to the words that share a letter less.

/// The letters of a word from one end, a byte each and without case, as far as they fit.
pub type Key = [u8; 16];

/// Follows the last letter, so that a whole word is not the same as the end of a longer one.
const BOUNDARY: u8 = 1;
const MAX_LABELS: usize = 12;
const MIN_WHOLE_WORD: usize = 4;
/// A share of the vote that decides nothing.
const NEGLIGIBLE: f32 = 0.001;

#[inline]
pub fn key(letters: impl Iterator<Item = char>) -> Key {
    // Letters that come to share a byte only look more alike than they are.
    let byte = |letter: char| match letter.is_ascii() {
        true => (letter as u8).to_ascii_lowercase().max(BOUNDARY + 1),
        false => 128 + (letter.to_lowercase().next().map_or(0, u32::from) % 127) as u8,
    };
    let (mut key, mut bytes) = (Key::default(), letters.map(byte));
    for place in &mut key {
        *place = bytes.next().unwrap_or(BOUNDARY);
        if *place == BOUNDARY {
            break;
        }
    }
    key
}

#[inline]
pub fn shared_letters(one: &Key, other: &Key) -> usize {
    (u128::from_be_bytes(*one) ^ u128::from_be_bytes(*other)).leading_zeros() as usize / 8
}

/// A label, and how much is said for it.
type Vote = (u32, f32);

fn count(votes: &[Vote]) -> f32 {
    votes.iter().map(|vote| vote.1).sum()
}

/// Who has a vote among the words that share some letters.
#[derive(Clone, Copy, PartialEq)]
pub enum Voters {
    Words,
    /// Each letter that comes next, with the square root of its own votes. As in Kneser and Ney's
    /// smoothing, twenty compounds of one word then say little more than it does about its rhymes.
    Branches,
}

#[derive(Clone, Copy, Default)]
struct TrieNode {
    /// That of any of its words. A node with no children has no other.
    key: Key,
    first_child: u32,
    first_share: u32,
    /// The share of the vote that it leaves to its parent.
    rest: f32,
    children: u16,
    shares: u16,
}

pub struct Trie {
    nodes: Vec<TrieNode>,
    /// Labels with their share of a node's vote, highest first.
    shares: Vec<Vote>,
    voters: Voters,
    doubt: f32,
}

impl Trie {
    /// `doubt` is how many votes a node leaves to its parent for each label that it has.
    pub fn new(mut words: Vec<(Key, u32)>, voters: Voters, doubt: f32) -> Self {
        words.sort_unstable_by_key(|&(key, _)| u128::from_be_bytes(key));
        let mut trie = Self {
            nodes: vec![TrieNode::default()],
            shares: Vec::new(),
            voters,
            doubt,
        };
        if !words.is_empty() {
            trie.fill(0, 0, &words, &mut Vec::new());
        }
        trie
    }

    /// Makes the node for words that share `depth` letters, and adds its votes to its parent's.
    fn fill(&mut self, place: usize, depth: usize, words: &[(Key, u32)], votes: &mut Vec<Vote>) {
        let (first_vote, first_child, key) = (votes.len(), self.nodes.len(), words[0].0);
        let mut children = 0;
        if key == words[words.len() - 1].0 {
            votes.extend(words.iter().map(|&(_, label)| (label, 1.0)));
        } else {
            let branches = || words.chunk_by(|one, next| one.0[depth] == next.0[depth]);
            children = branches().count();
            self.nodes
                .resize(first_child + children, TrieNode::default());
            for (branch, child) in branches().zip(first_child..) {
                self.fill(child, depth + 1, branch, votes);
            }
        }
        votes[first_vote..].sort_by_key(|vote| vote.0);
        let alike = votes[first_vote..].chunk_by(|one, next| one.0 == next.0);
        let mut tallies: Vec<Vote> = alike.map(|same| (same[0].0, count(same))).collect();
        votes.truncate(first_vote);
        votes.extend(tallies.iter().map(|&(label, count)| match self.voters {
            Voters::Words => (label, count),
            Voters::Branches => (label, count.sqrt()),
        }));

        let doubt = self.doubt * tallies.len() as f32 * f32::from(depth > 0);
        let all = count(&tallies);
        tallies.sort_by(|one, other| other.1.total_cmp(&one.1));
        tallies.truncate(MAX_LABELS);
        self.nodes[place] = TrieNode {
            key,
            first_child: first_child as u32,
            first_share: self.shares.len() as u32,
            rest: doubt / (all + doubt),
            children: children as u16,
            shares: tallies.len() as u16,
        };
        (self.shares).extend(tallies.iter().map(|&(label, count)| (label, count / all)));
    }

    /// Sets `scores` to how likely each label is for a word.
    pub fn vote(&self, key: &Key, scores: &mut Scores) {
        let (mut path, mut depth) = ([&self.nodes[0]; size_of::<Key>() + 1], 0);
        while let Some(child) = self.child(path[depth], depth, key) {
            depth += 1;
            path[depth] = child;
        }
        scores.clear();
        let mut left = 1.0;
        for (depth, node) in path[..=depth].iter().enumerate().rev() {
            let (mut shared, mut rest) = (depth, node.rest);
            if node.children == 0 {
                // A leaf stands for a node at each letter that is left of its word.
                shared = shared_letters(&node.key, key);
                rest = rest.powi(1 + shared.saturating_sub(depth) as i32);
            }
            // Words that hold the whole of this one are likely to be its compounds.
            if shared >= MIN_WHOLE_WORD && key.get(shared) == Some(&BOUNDARY) {
                rest /= 2.0;
            }
            let scale = left * (1.0 - rest);
            for &(label, share) in &self.shares[node.first_share as usize..][..node.shares.into()] {
                scores.add(label, share * scale);
            }
            left *= rest;
            if left < NEGLIGIBLE {
                break;
            }
        }
    }

    #[inline]
    fn child(&self, node: &TrieNode, depth: usize, key: &Key) -> Option<&TrieNode> {
        let letter = *key.get(depth)?;
        let children = &self.nodes[node.first_child as usize..][..node.children.into()];
        let place = children.binary_search_by_key(&letter, |child| child.key[depth]);
        Some(&children[place.ok()?])
    }
}

/// A number for each label, most of them zero.
#[derive(Default)]
pub struct Scores {
    values: Vec<f32>,
    /// Those that are not zero.
    pub labels: Vec<u32>,
}

impl Scores {
    #[inline]
    pub fn of(&self, label: u32) -> f32 {
        self.values.get(label as usize).copied().unwrap_or(0.0)
    }

    #[inline]
    pub fn add(&mut self, label: u32, more: f32) {
        if self.values.len() <= label as usize {
            self.values.resize(label as usize + 1, 0.0);
        }
        let value = &mut self.values[label as usize];
        if *value == 0.0 {
            self.labels.push(label);
        }
        *value += more;
    }

    fn clear(&mut self) {
        for label in self.labels.drain(..) {
            self.values[label as usize] = 0.0;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scores(words: &[(&str, u32)], voters: Voters, word: &str) -> [f32; 2] {
        let ending = |word: &str| key(word.chars().rev());
        let words = words.iter().map(|&(word, label)| (ending(word), label));
        let mut scores = Scores::default();
        Trie::new(words.collect(), voters, 1.0).vote(&ending(word), &mut scores);
        [scores.of(0), scores.of(1)]
    }

    #[test]
    fn each_shared_letter_halves_what_a_lone_word_leaves_to_the_others() {
        let words = [("walk", 0), ("sing", 1)];
        for (word, rest) in [("hop", 1.0), ("dig", 0.5), ("RING", 0.125)] {
            let expected = [rest / 2.0, 1.0 - rest / 2.0];
            assert_eq!(scores(&words, Voters::Words, word), expected, "{word}");
        }
    }

    #[test]
    fn compounds_of_one_word_count_less_than_other_words() {
        let words = [
            ("take", 1),
            ("retake", 1),
            ("mistake", 1),
            ("bake", 0),
            ("rake", 0),
        ];
        let [regular, strong] = scores(&words, Voters::Words, "fake");
        assert!(regular < strong);
        let [regular, strong] = scores(&words, Voters::Branches, "fake");
        assert!(regular > strong);
    }
}
