//! Where templates are kept, and how one is found without a hash.
//!
//! Each shape has a row with a cell for each path, by the path's number. A cell names a template
//! and says what its query costs. Many cells name the same template, which is kept once, so that
//! all of them fit the processor's cache:
//!
//! ```text
//!                    <mor root>    <mor past>
//! shape of Walk      #0, 3 steps   #1, 5 steps       #0  slot 0
//! shape of Mow       #0, 4 steps   #1, 6 steps       #1  slot 0, then "ed"
//! ```

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use hashbrown::HashTable;

use super::make::{Cost, Made, TemplateEnd};
use crate::atoms::{AtomId, Texts};
use crate::format::shapes::ShapeId;
use crate::path_cache::PathNumber;
use crate::value::SlotAndText;

/// The store is also full once it takes this much for each query that it has room for.
const BYTES_PER_QUERY: usize = 64;

pub struct Template {
    pub atoms: Vec<AtomId>,
    pub ending: TemplateEnd,
    /// If it is [`TemplateEnd::Ready`], the same atoms with the constant ones joined into text.
    pub joined: Vec<SlotAndText>,
}

impl Template {
    const UNUSED: Self = Self {
        atoms: Vec::new(),
        ending: TemplateEnd::Useless,
        joined: Vec::new(),
    };

    fn bytes(&self) -> usize {
        let joined = self.joined.iter().map(SlotAndText::bytes);
        self.atoms.capacity() * size_of::<AtomId>() + joined.sum::<usize>()
    }
}

/// A template's place in the store.
#[derive(Clone, Copy)]
pub struct TemplateNumber(u16);

/// The template of one shape and path, and the [`Cost`] of the run that it stands for.
#[derive(Clone, Copy)]
pub struct TemplateUse {
    pub template: TemplateNumber,
    steps: u16,
    work: u32,
}

impl TemplateUse {
    /// No template ever has its number.
    const EMPTY: Self = Self {
        template: TemplateNumber(u16::MAX),
        steps: 0,
        work: 0,
    };

    #[inline(always)]
    pub fn cost(self) -> Cost {
        let (steps, work) = (self.steps, self.work);
        Cost { steps, work }
    }
}

#[derive(Default)]
pub struct Store {
    /// How many cells may be filled.
    pub capacity: usize,
    rows: Vec<Vec<TemplateUse>>,
    /// Those that were forgotten stay, so that their memory serves again.
    templates: Vec<Template>,
    /// Finds a template by what it holds.
    numbers: HashTable<TemplateNumber>,
    filled_cells: usize,
    bytes: usize,
}

fn hash(atoms: &[AtomId], ending: TemplateEnd) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one((atoms, ending))
}

impl Store {
    pub fn new(capacity: usize) -> Self {
        Self {
            capacity,
            ..Self::default()
        }
    }

    /// Keeps its memory, unless that is what filled it.
    pub fn clear(&mut self) {
        if self.takes_too_much_memory() {
            *self = Self::new(self.capacity);
        }
        self.rows.iter_mut().for_each(Vec::clear);
        self.numbers.clear();
        self.filled_cells = 0;
    }

    fn takes_too_much_memory(&self) -> bool {
        self.bytes >= self.capacity.saturating_mul(BYTES_PER_QUERY)
    }

    pub fn has_room(&self) -> bool {
        self.filled_cells < self.capacity
            && !self.takes_too_much_memory()
            && self.numbers.len() < TemplateUse::EMPTY.template.0.into()
    }

    #[inline(always)]
    pub fn at(&self, number: TemplateNumber) -> &Template {
        &self.templates[usize::from(number.0)]
    }

    #[inline(always)]
    pub fn find(&self, shape: ShapeId, path: PathNumber) -> Option<(TemplateUse, &Template)> {
        let cell = *self.rows.get(shape.0 as usize)?.get(path.0 as usize)?;
        Some((cell, self.templates.get(usize::from(cell.template.0))?))
    }

    /// Fills a cell. The store must have room.
    pub fn insert(
        &mut self,
        shape: ShapeId,
        path: PathNumber,
        made: Made,
        texts: Texts,
    ) -> TemplateUse {
        let cell = TemplateUse {
            template: self.number_of(made.atoms, made.ending, texts),
            steps: made.cost.steps,
            work: made.cost.work,
        };
        let (shape, path) = (shape.0 as usize, path.0 as usize);
        if shape >= self.rows.len() {
            self.rows.resize(shape + 1, Vec::new());
        }
        let row = &mut self.rows[shape];
        let capacity = row.capacity();
        row.resize(row.len().max(path + 1), TemplateUse::EMPTY);
        row[path] = cell;
        self.bytes += (row.capacity() - capacity) * size_of::<TemplateUse>();
        self.filled_cells += 1;
        cell
    }

    /// Adds the template if it is new.
    fn number_of(&mut self, atoms: &[AtomId], ending: TemplateEnd, texts: Texts) -> TemplateNumber {
        let wanted = hash(atoms, ending);
        let is_same =
            |&number: &_| *self.at(number).atoms == *atoms && self.at(number).ending == ending;
        if let Some(&number) = self.numbers.find(wanted, is_same) {
            return number;
        }
        let place = self.numbers.len();
        if place == self.templates.len() {
            self.templates.push(Template::UNUSED);
            self.bytes += size_of::<Template>();
        }
        let (template, number) = (&mut self.templates[place], TemplateNumber(place as u16));
        self.bytes -= template.bytes();
        atoms.clone_into(&mut template.atoms);
        template.ending = ending;
        if ending == TemplateEnd::Ready {
            SlotAndText::list(atoms, texts, &mut template.joined);
        }
        self.bytes += template.bytes();
        self.numbers.insert_unique(wanted, number, |number| {
            let template = &self.templates[usize::from(number.0)];
            hash(&template.atoms, template.ending)
        });
        number
    }
}
