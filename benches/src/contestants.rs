//! The ways to get from the text of a query to the text of its value, behind one interface.

use std::convert::Infallible;
use std::hash::BuildHasher;
use std::hint::black_box;

use anyhow::{Context, Result, ensure};
use datr_machine::Engine;
use datr_tests::reference::Theory;
use datr_vm::{Evaluator, Lexicon, Limits, Theorem};
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

pub trait Contestant {
    fn name(&self) -> &'static str;

    /// Appends the value to `out`, with nothing between its atoms. False if there is none.
    fn answer(&mut self, query: &str, out: &mut String) -> bool;

    /// The loop that is timed. It is compiled for each contestant, so none pays for dynamic dispatch.
    fn answer_all(&mut self, queries: &[&str]) {
        let mut buffer = String::new();
        for query in queries {
            buffer.clear();
            let found = self.answer(query, &mut buffer);
            black_box((found, buffer.as_str()));
        }
    }
}

/// Fails at the first query to which the two give different answers.
pub fn check_agreement(
    one: &mut dyn Contestant,
    other: &mut dyn Contestant,
    queries: &[&str],
) -> Result<()> {
    let ask = |contestant: &mut dyn Contestant, query| {
        let mut value = String::new();
        contestant.answer(query, &mut value).then_some(value)
    };
    for query in queries {
        let (first, second) = (ask(one, query), ask(other, query));
        ensure!(
            first == second,
            "`{query}` is {first:?} for the {}, but {second:?} for the {}",
            one.name(),
            other.name()
        );
    }
    Ok(())
}

/// The VM as an application uses it.
impl Contestant for Evaluator {
    fn name(&self) -> &'static str {
        "fast path"
    }

    #[inline]
    fn answer(&mut self, query: &str, out: &mut String) -> bool {
        let Ok(Some(value)) = self.query(query) else {
            return false;
        };
        value.join_into("", out);
        true
    }
}

/// The VM when it is given all the queries at once.
pub struct Batch(pub Evaluator);

impl Batch {
    #[inline]
    fn each(
        &mut self,
        queries: &[&str],
        out: &mut String,
        mut then: impl FnMut(bool, &mut String),
    ) {
        let Ok(()) = self.0.answer_each(queries, |_, answer| {
            let value = answer.ok().and_then(|answer| answer.outcome().ok()?);
            value.inspect(|value| value.join_into("", out));
            then(value.is_some(), out);
            Ok::<(), Infallible>(())
        });
    }
}

impl Contestant for Batch {
    fn name(&self) -> &'static str {
        "batch"
    }

    fn answer(&mut self, query: &str, out: &mut String) -> bool {
        let mut is_defined = false;
        self.each(&[query], out, |found, _| is_defined = found);
        is_defined
    }

    fn answer_all(&mut self, queries: &[&str]) {
        self.each(queries, &mut String::new(), |found, buffer| {
            black_box((found, buffer.as_str()));
            buffer.clear();
        });
    }
}

/// The VM without templates.
pub struct Plain(Engine);

impl Plain {
    pub fn new(lexicon: &Lexicon) -> Self {
        Self(Engine::with_templates(lexicon, Limits::default(), 0))
    }
}

impl Contestant for Plain {
    fn name(&self) -> &'static str {
        "plain VM"
    }

    #[inline]
    fn answer(&mut self, query: &str, out: &mut String) -> bool {
        let Ok(Some(value)) = self.0.read(query).and_then(|()| self.0.evaluate()) else {
            return false;
        };
        value.join_into("", out);
        true
    }
}

impl Contestant for Theory {
    fn name(&self) -> &'static str {
        "reference evaluator"
    }

    fn answer(&mut self, query: &str, out: &mut String) -> bool {
        let start = out.len();
        let is_found = self.query_joined(query, "", out);
        // The reference only joins atoms, and KATR's form for readers has a space for each comma.
        if self.dialect() == datr_tests::reference::Dialect::Katr && out[start..].contains(',') {
            let joined = out.split_off(start);
            out.push_str(&joined.trim_matches(',').replace(',', " "));
        }
        is_found
    }
}

pub fn query_text(theorem: &Theorem) -> String {
    format!("{}:<{}>", theorem.node, theorem.path.join(" "))
}

/// Every shown answer, as one would first write it: a map from string to string.
pub struct Table(HashMap<Box<str>, Box<str>>);

impl Table {
    /// It also holds the answers to any of `queries` that are not shown, or are spelt otherwise.
    pub fn new(lexicon: &Lexicon, queries: &[&str]) -> Result<Self> {
        let mut evaluator = lexicon.evaluator();
        let mut table = HashMap::new();
        for theorem in evaluator.theorems() {
            let theorem = theorem?;
            table.insert(query_text(&theorem).into(), theorem.value.join("").into());
        }
        for &query in queries {
            if !table.contains_key(query)
                && let Ok(Some(value)) = evaluator.query(query)
            {
                table.insert(query.into(), value.join("").into());
            }
        }
        Ok(Self(table))
    }
}

impl Contestant for Table {
    fn name(&self) -> &'static str {
        "hashbrown table"
    }

    #[inline]
    fn answer(&mut self, query: &str, out: &mut String) -> bool {
        self.0.get(query).map(|value| out.push_str(value)).is_some()
    }
}

/// The same table tuned for the cache: eight bytes an entry, and each value beside its query.
pub struct PackedTable {
    entries: HashTable<Entry>,
    hasher: DefaultHashBuilder,
    text: String,
}

struct Entry {
    start: u32,
    query_len: u16,
    value_len: u16,
}

impl Entry {
    #[inline]
    fn query<'a>(&self, text: &'a str) -> &'a [u8] {
        &text.as_bytes()[self.start as usize..][..self.query_len.into()]
    }

    #[inline]
    fn value<'a>(&self, text: &'a str) -> &'a str {
        let start = self.start as usize + usize::from(self.query_len);
        &text[start..start + usize::from(self.value_len)]
    }
}

impl PackedTable {
    pub fn new(table: &Table) -> Result<Self> {
        let mut entries = HashTable::with_capacity(table.0.len());
        let (hasher, mut text) = (DefaultHashBuilder::default(), String::new());
        for (query, value) in &table.0 {
            let entry = Entry {
                start: text.len().try_into().context("too many answers to pack")?,
                query_len: query
                    .len()
                    .try_into()
                    .context("a query is too long to pack")?,
                value_len: value
                    .len()
                    .try_into()
                    .context("a value is too long to pack")?,
            };
            text.extend([&**query, &**value]);
            let hash = |entry: &Entry| hasher.hash_one(entry.query(&text));
            entries.insert_unique(hash(&entry), entry, hash);
        }
        Ok(Self {
            entries,
            hasher,
            text,
        })
    }
}

impl Contestant for PackedTable {
    fn name(&self) -> &'static str {
        "packed hashbrown table"
    }

    #[inline]
    fn answer(&mut self, query: &str, out: &mut String) -> bool {
        let query = query.as_bytes();
        let is_wanted = |entry: &Entry| entry.query(&self.text) == query;
        let entry = self.entries.find(self.hasher.hash_one(query), is_wanted);
        entry
            .map(|entry| out.push_str(entry.value(&self.text)))
            .is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lexicon(source: &str) -> Lexicon {
        let compiled = datr_compiler::Compiler::new().compile_str(source);
        compiled.unwrap().lexicon().clone()
    }

    #[test]
    fn an_empty_value_disagrees_with_none_and_with_another() {
        let mut empty = lexicon("A: <p> == .").evaluator();
        for source in ["A: <q> == .", "A: <p> == x."] {
            let error = check_agreement(&mut empty, &mut Plain::new(&lexicon(source)), &["A:<p>"]);
            assert!(error.unwrap_err().to_string().contains("`A:<p>`"));
        }
    }

    #[test]
    fn tables_answer_queries_that_are_not_shown() {
        let lexicon = lexicon("A: <p> == ä b <q> == c <r> == . #show <p>.");
        let queries = ["A:<p>", "A: < p >", "A:<q>", "A:<r>", "A:<s>"];
        let mut table = Table::new(&lexicon, &queries).unwrap();
        let mut packed = PackedTable::new(&table).unwrap();
        check_agreement(&mut lexicon.evaluator(), &mut table, &queries).unwrap();
        check_agreement(&mut lexicon.evaluator(), &mut packed, &queries).unwrap();
    }
}
