//! The operations of Sussex DATR's `System` that have no side effect.

use super::queries::NestedQueries;
use super::spelling::UNICODE_WORK;
use crate::atoms::AtomId;
use crate::format::Image;
use crate::format::library::{Library, Operation};
use crate::interpreter::paths::PathId;
use crate::interpreter::{Context, Machine, Manner, Plain, Stop};

/// Changing the case of a letter can triple its bytes.
const CASE_GROWTH: usize = 3;

impl Machine {
    pub(super) fn operate(
        &mut self,
        image: &Image,
        input: &[AtomId],
        texts: &mut [String; 2],
        queries: &mut NestedQueries,
    ) -> Result<Option<Manner>, Stop> {
        use Operation::*;
        let name = input.first().map(|&atom| self.texts(image).of(atom));
        let operation = name.and_then(Operation::named);
        let operation = operation.ok_or(Stop::SideEffect(Library::System))?;
        match (operation, &input[1..]) {
            (Lowercase | Uppercase | CaseType, atoms) => {
                for &atom in atoms {
                    self.push_case(image, operation, atom, texts)?;
                }
            }
            (FirstLine | SkipFirstLine, &[atom]) => {
                let text = &mut texts[0];
                text.clear();
                self.append_text(image, atom, text)?;
                let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
                self.push_text(image, if operation == FirstLine { first } else { rest })?;
            }
            (Name, &[atom]) => self.values.push(atom),
            (NodeName, pieces) => self.implode(image, pieces, texts)?,
            (Exists, &[name, ..]) => match self.has_sentence(image, name)? {
                true => self.values.push(name),
                false => self.push_text(image, "**fail**")?,
            },
            (Query, &[name, ref atoms @ ..]) => {
                let node = self.node_called(image, name)?.ok_or(Stop::Undefined)?;
                let path = self.path_after_name();
                return self
                    .start_nested_query(Context { node, path }, atoms, queries)
                    .map(Some);
            }
            _ => return Err(Stop::Undefined),
        }
        Ok(None)
    }

    /// What follows the operation and the name of a node.
    fn path_after_name(&self) -> PathId {
        self.paths.skip(self.contexts.at.path, 2)
    }

    fn has_sentence(&mut self, image: &Image, name: AtomId) -> Result<bool, Stop> {
        let Some(node) = self.node_called(image, name)? else {
            return Ok(false);
        };
        Ok(match self.path_after_name() {
            PathId::EMPTY => image.shapes.at(node.shape).table.sentences > 0,
            path => (self.dispatch::<Plain>(image, node.shape, (path, self.front(image, path)))?)
                .is_some(),
        })
    }

    fn push_case(
        &mut self,
        image: &Image,
        operation: Operation,
        atom: AtomId,
        [text, converted]: &mut [String; 2],
    ) -> Result<(), Stop> {
        text.clear();
        self.append_text(image, atom, text)?;
        let work = if text.is_ascii() { 1 } else { UNICODE_WORK };
        self.spend_and_hold(work * text.len() as u64, (1 + 2 * CASE_GROWTH) * text.len())?;
        converted.clear();
        match operation {
            Operation::CaseType => return self.push_text(image, case_type(text)),
            Operation::Uppercase => converted.extend(text.chars().flat_map(char::to_uppercase)),
            // The small form of this one letter depends on its place in the word.
            _ if text.contains('Σ') => converted.push_str(&text.to_lowercase()),
            _ => converted.extend(text.chars().flat_map(char::to_lowercase)),
        }
        self.push_normalized(image, converted, text)
    }
}

fn case_type(text: &str) -> &'static str {
    let is_lower = |letter: char| letter.to_lowercase().eq([letter]);
    if text.chars().all(is_lower) {
        "lowercase"
    } else if text
        .chars()
        .all(|letter| letter.to_uppercase().eq([letter]))
    {
        "uppercase"
    } else if text.chars().skip(1).all(is_lower) {
        "capitalised"
    } else {
        "mixed"
    }
}
