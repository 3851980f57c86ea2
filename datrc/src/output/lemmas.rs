//! Finding the lemma of each node, once for all its forms.

use datr_vm::internal::Engine;

use super::export::Exporter;
use super::failures::is_new;
use super::ordered::Output;
use crate::status::Result;
use crate::terminal;

pub struct Lemmas {
    engine: Engine,
    /// A node and its lemma.
    latest: Option<(String, String)>,
    noted: Vec<String>,
}

impl Lemmas {
    pub fn new(engine: Engine) -> Self {
        Self {
            engine,
            latest: None,
            noted: Vec::new(),
        }
    }

    /// The node's name stands in for a lemma that cannot be had.
    pub fn of(&mut self, node: &str, exporter: &Exporter, output: &mut Output) -> Result<&str> {
        let latest = match self.latest.take().filter(|(latest, _)| latest == node) {
            Some(latest) => latest,
            None => {
                let lemma = self.evaluate(node, exporter, output)?;
                (node.to_owned(), lemma.unwrap_or_else(|| node.to_owned()))
            }
        };
        Ok(&self.latest.insert(latest).1)
    }

    fn evaluate(
        &mut self,
        node: &str,
        exporter: &Exporter,
        output: &mut Output,
    ) -> Result<Option<String>> {
        let Some(path) = exporter.lemma else {
            return Ok(None);
        };
        self.engine.set(node, path)?;
        let answer = self.engine.answer();
        let trouble = match &answer.outcome {
            Ok(Some(value)) => return Ok(Some(exporter.spell(*value))),
            Ok(None) => "is undefined".to_owned(),
            Err(error) => {
                output.count_failure_in_listing(error)?;
                format!("failed ({error})")
            }
        };
        if is_new(&mut self.noted, node) {
            output.in_order(|tally| {
                if is_new(&mut tally.noted, node) {
                    let query = answer.query_text();
                    terminal::warning(
                        &format!("{query} {trouble}, so the node's name is its lemma"),
                        None,
                    );
                }
                Ok(())
            })?;
        }
        Ok(None)
    }
}
