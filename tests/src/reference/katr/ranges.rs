//! What `#vars` declares.

use hashbrown::HashMap;

/// The words after the colon, for each declaration of each variable. Names keep their `$`.
#[derive(Default)]
pub struct Ranges<'s>(HashMap<&'s str, Vec<Vec<&'s str>>>);

impl<'s> Ranges<'s> {
    pub fn declare(&mut self, body: &'s str) -> Result<(), String> {
        let (name, range) = body.split_once(':').ok_or("`#vars` needs a colon")?;
        let declarations = self.0.entry(name.trim()).or_default();
        declarations.push(range.split_whitespace().collect());
        Ok(())
    }

    /// The atoms of `$x` or `$x#1`, each once and in range order.
    pub fn of(&self, variable: &str) -> Result<Vec<&'s str>, String> {
        let name = variable.split_once('#').map_or(variable, |it| it.0);
        self.resolve(name, 0)
    }

    fn resolve(&self, name: &str, depth: usize) -> Result<Vec<&'s str>, String> {
        if depth > self.0.len() {
            return Err(format!("the range of {name} leads back to itself"));
        }
        let declarations = self
            .0
            .get(name)
            .ok_or_else(|| format!("{name} is not declared"))?;
        let mut range = Vec::new();
        for words in declarations {
            for atom in self.declared(words, depth + 1)? {
                if !range.contains(&atom) {
                    range.push(atom);
                }
            }
        }
        Ok(range)
    }

    fn declared(&self, words: &[&'s str], depth: usize) -> Result<Vec<&'s str>, String> {
        let Some(first) = words.first().filter(|it| it.starts_with('$')) else {
            return Ok(words.to_vec());
        };
        let mut atoms = self.resolve(first, depth)?;
        for step in words[1..].chunks(2) {
            let &[operator, operand] = step else {
                return Err(format!("a range ends with {}", step[0]));
            };
            let other = self.resolve(operand, depth)?;
            match operator {
                "+" => atoms.extend(other),
                "-" => atoms.retain(|it| !other.contains(it)),
                "*" => atoms.retain(|it| other.contains(it)),
                _ => return Err(format!("{operator} does not combine ranges")),
            }
        }
        Ok(atoms)
    }
}
