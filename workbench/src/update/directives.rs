//! Declaring what the table has and the theory has never seen: features, cells and variants.

use datr_machine::Loaded;
use datr_machine::format::Image;
use datr_machine::notation::{is_node_name, shortened};
use datr_morphology::names::{Naming, is_plain_word};
use indexmap::IndexSet;

use super::additions::Work;
use super::cells::CellId;
use super::files::{Edits, MAIN};
use super::matching::{Plan, Targets};
use super::refusal;
use super::writing::{self, Outline};
use crate::Error;

const LINE_WIDTH: usize = 100;

/// The lines that are to be added, apart from entries.
#[derive(Default)]
pub struct Directives {
    comments: Vec<String>,
    atoms: IndexSet<String>,
    shown: Vec<String>,
    queries: Vec<String>,
}

/// The theory's atom between variants, or one that it does not use yet.
pub fn separator(image: &Image) -> String {
    let own = image.conventions.variant_separator;
    let mut candidates = ["|".to_owned()]
        .into_iter()
        .chain((1..).map(|it| format!("|{it}|")));
    let free = || candidates.find(|it| image.symbols.find(it).is_none());
    (own.map(|it| image.symbols.text(it).to_owned()))
        .or_else(free)
        .unwrap_or_default()
}

/// A comment such as `% datrc: lemma <mor root>`.
pub fn comment(image: &Image, setting: &str, path: &[String]) -> String {
    format!(
        "% datrc: {setting} <{}>",
        writing::features(image, path, |_| false)
    )
}

/// As many directives as it takes for each to fit on a line, which is all that KATR allows.
fn lines<'a>(name: &str, items: impl IntoIterator<Item = &'a String>, stop: &str) -> Vec<String> {
    let mut lines = Vec::<String>::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() + 3 <= LINE_WIDTH => line.extend([" ", item]),
            _ => lines.push(format!("#{name} {item}")),
        }
    }
    lines.into_iter().map(|line| line + stop).collect()
}

impl Directives {
    pub fn new(work: &Work, plan: &Plan) -> Result<Self, Error> {
        let (image, cells) = (work.files.theory.lexicon().image(), work.cells);
        let targets = &plan.targets;
        let found = work.settings.found.iter();
        let mut directives = Self {
            comments: found
                .map(|(name, path)| comment(image, name, path))
                .collect(),
            ..Self::default()
        };
        let stated = || {
            targets
                .iter()
                .flat_map(|(node, it)| it.cells.iter().map(move |cell| (node, cell)))
        };
        if image.conventions.variant_separator.is_none() && stated().any(|(_, it)| it.1.len() > 1) {
            (directives.comments).push(format!("% datrc: variants {}", separator(image)));
        }
        let unshown = plan.unshown.iter().map(|it| it.1);
        let used = stated().map(|(_, it)| *it.0).chain(unshown);
        let mut used = Vec::from_iter(IndexSet::<CellId>::from_iter(used));
        used.sort_unstable();
        let facts = used
            .iter()
            .filter(|&&it| it >= cells.shown && cells.is_fact(it));
        let facts = facts.map(|&it| &cells[it]).filter(|path| {
            // A line break would end the comment.
            !work.settings.left_sides.contains(*path) && !path.concat().contains(char::is_control)
        });
        (directives.comments).extend(facts.map(|path| comment(image, "fact", path)));
        for atom in used.iter().flat_map(|&cell| &cells[cell]) {
            directives.declare(image, targets, atom)?;
        }
        let path = |cell: CellId| {
            let is_bare =
                |it: &str| directives.atoms.contains(it) || writing::is_declared(image, it);
            format!("<{}>", writing::features(image, &cells[cell], is_bare))
        };
        // A theory that shows nothing has not chosen to leave a cell out.
        used.retain(|&it| (cells.shown..cells.of_forms).contains(&it) && cells.shown > 0);
        let (mut known, new): (Vec<_>, Vec<_>) =
            used.into_iter().partition(|&it| work.parts.is_known(it));
        let shown = new.into_iter().map(path).collect();
        // Other words answer such a cell by a shorter path, and have no form that should be shown.
        known.retain(|it| {
            cells.longer.contains(it) && !work.settings.left_sides.contains(&cells[*it])
        });
        let listed = work.files.theory.lexicon().shown()?;
        let listed = listed.extra.iter().flat_map(|it| listed.query_parts(it));
        let mut listed = IndexSet::<_>::from_iter(listed);
        let with_forms = stated()
            .filter(|(_, it)| !it.1.is_empty())
            .map(|(node, it)| (node, *it.0));
        let queries = (plan
            .unshown
            .iter()
            .map(|it| (&it.0, it.1))
            .chain(with_forms))
        .filter(|(node, cell)| {
            known.contains(cell) && listed.insert(((*node).clone(), cells[*cell].to_vec()))
        })
        .map(|(node, cell)| format!("{}:{}", writing::node(image, node), path(cell)));
        (directives.queries, directives.shown) = (queries.collect(), shown);
        Ok(directives)
    }

    /// Lets a new feature with a capital be written without quotes, unless it is a node's name.
    fn declare(&mut self, image: &Image, targets: &Targets, atom: &str) -> Result<(), Error> {
        if image.symbols.find(atom).is_some() && !image.notation.needs_declaring(atom) {
            return Ok(());
        }
        let is_node = image.nodes.find(atom).is_some() || targets.contains_key(atom);
        let is_katr = image.notation.is_katr;
        let is_unwritable =
            image.needs_quotes(atom) || image.notation.unquotable_in(atom).is_some();
        if is_katr && (is_node || is_unwritable) {
            let atom = shortened(atom);
            return Err(refusal(format!(
                "KATR has no way to write the feature `{atom}`"
            )));
        }
        let has_capital = is_plain_word(atom) && is_node_name(atom) && atom != "UNDEF";
        if has_capital && !is_node && image.symbols.find(atom).is_none() {
            self.atoms.insert(atom.to_owned());
        }
        Ok(())
    }

    pub fn declares(&self, atom: &str) -> bool {
        self.atoms.contains(atom)
    }

    /// Puts each kind beside the others of its kind. Returns all the lines, and those of them that
    /// are left for the end of the file.
    pub fn add_to(
        &self,
        edits: &mut Edits,
        main: &Outline,
        is_katr: bool,
    ) -> (Vec<String>, String) {
        let stop = if is_katr { " ." } else { "." };
        let block = |lines: &[String]| String::from_iter(lines.iter().flat_map(|it| [it, "\n"]));
        let (atoms, shown) = (
            lines("atom", &self.atoms, stop),
            lines("show", &self.shown, stop),
        );
        let queries = Vec::from_iter(
            self.queries
                .iter()
                .flat_map(|it| lines("query", [it], stop)),
        );
        let (mut head, mut last) = (String::new(), String::new());
        match main.line_after_settings() {
            Some(at) => edits.insert(MAIN, at, block(&self.comments)),
            None => head += &block(&self.comments),
        }
        let declared = main.line_after(&["atom"]).filter(|_| !is_katr);
        match declared {
            Some(at) => edits.insert(MAIN, at, block(&atoms)),
            None => head += &block(&atoms),
        }
        head.extend((!head.is_empty()).then_some('\n'));
        edits.insert(MAIN, main.head(), head);
        // A `#show` must come after all that may declare its atoms.
        let ready = main.end_of_last(&["atom", "load", "include"]).unwrap_or(0);
        match main.line_after(&["show"]).filter(|&at| at > ready) {
            Some(at) => edits.insert(MAIN, at, block(&shown)),
            None => last += &block(&shown),
        }
        last += &block(&queries);
        (
            [self.comments.clone(), atoms, shown, queries].concat(),
            last,
        )
    }
}
