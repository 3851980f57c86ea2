//! What the columns hold, as `--columns` says.

use std::str::FromStr;

use super::headings::{Topic, role_of};
use super::layout::Role;
use super::record::trim;

/// What the columns of a table hold, where that cannot be told from the table.
///
/// | Text | Means |
/// |---|---|
/// | `lemma,features,form` | A long table with its columns in this order. `-` stands for one to leave out |
/// | `lemma,features,features,form` | The same, with features in two columns |
/// | `lemma=Wort,form=Form,features=Merkmale` | A long table with these headings |
/// | `lemma` or `lemma=Wort` | A wide table, with its lemmas in the first column or under this heading |
/// | `lemma,features=tense` | A wide table, with a column whose features belong to every cell of its row |
/// | `id,lemma,fact,cell,cell` | A wide table, column by column. `id` and `fact` serve in a long one too |
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(pub(super) Vec<Stated>);

/// One item of the list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Stated {
    pub role: Role,
    /// As written. It is the path of a fact with no heading, as `gloss` is in `lemma,form,features,gloss`.
    pub name: String,
    pub heading: Option<String>,
}

impl Columns {
    pub(super) fn has(&self, role: Role) -> bool {
        self.0.iter().any(|stated| stated.role == role)
    }

    pub(super) fn headings(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|stated| stated.heading.as_deref())
    }

    pub(super) fn is_by_position(&self) -> bool {
        self.headings().next().is_none()
    }
}

fn read_item(item: &str) -> Result<Stated, String> {
    let (name, heading) = match item.split_once('=') {
        Some((name, heading)) => (trim(name), Some(trim(heading).to_owned())),
        None => (item, None),
    };
    let named = Role::ALL
        .iter()
        .find(|role| role.name().eq_ignore_ascii_case(name));
    let role = match (named, role_of(name)) {
        (Some(&role), _) | (_, Some((role, _))) => role,
        _ if matches!(name, "" | "_") => Role::LeftOut,
        _ if Topic::of(name).is_some_and(Topic::is_fact) => Role::Fact,
        _ => {
            return Err(format!(
                "`{name}` is not `lemma`, `form`, `features`, `id`, `fact`, `cell`, or `-` for a column to leave out"
            ));
        }
    };
    let name = name.to_lowercase();
    Ok(Stated {
        role,
        name,
        heading,
    })
}

impl FromStr for Columns {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let items = text.split(',').map(trim).map(read_item);
        let mut columns = Self(items.collect::<Result<_, _>>()?);
        for role in [Role::Lemma, Role::Form, Role::Id] {
            if columns.0.iter().filter(|it| it.role == role).count() > 1 {
                return Err(format!("`{}` is named twice", role.name()));
            }
        }
        let is_long = columns.has(Role::Form);
        // Paralex calls the features of a form its cell.
        for stated in columns
            .0
            .iter_mut()
            .filter(|it| is_long && it.role == Role::Cell)
        {
            stated.role = Role::Features;
        }
        if !columns.has(Role::Lemma) || is_long && !columns.has(Role::Features) {
            return Err(
                "name `lemma`, `form` and `features`, or for a wide table `lemma` without `form`"
                    .into(),
            );
        }
        Ok(columns)
    }
}
