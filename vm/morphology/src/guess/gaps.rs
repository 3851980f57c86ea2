//! Stating many gaps at once, in the ways that the theory has.
//!
//! A noun without a plural could state eight cells as `UNDEF`. If other words are
//! `<> == Noun No_plural`, it names that node too. If not, and the theory declares `$case`, it says
//! `<N $case PL> == UNDEF`.

use super::repair::Repair;
use super::stand_in::{Exception, Feature, Origin};
use datr_machine::atoms::AtomId;
use datr_machine::format::Image;
use datr_machine::format::nodes::NodeId;
use datr_machine::format::patterns::VariableId;
use datr_machine::format::references::Contribution;
use datr_machine::format::shapes::ShapeId;

const MAX_MIXINS: usize = 64;
const MAX_VARIABLES: usize = 256;

/// The nodes that `<>` names after another.
pub fn mixins(image: &Image) -> Vec<NodeId> {
    let mut mixins = Vec::new();
    for shape in (0..image.shapes.count() as u32).map(ShapeId) {
        let defaults = image.references(shape).take_while(|it| it.left_len == 0);
        let parts = defaults.filter(|it| it.is_default() && it.contribution == Contribution::Part);
        for part in parts.skip(1) {
            let is_new = mixins.len() < MAX_MIXINS && !mixins.contains(&part.node);
            mixins.extend(is_new.then_some(part.node));
        }
    }
    mixins
}

/// Each way covers the gap at `path`, and no cell of the class that may have a form.
pub fn ways_to_state(repair: &mut Repair, path: &[AtomId]) -> Vec<Vec<Exception>> {
    let (image, models) = (repair.image, repair.models);
    if image.notation.is_katr {
        return Vec::new();
    }
    let gaps = repair.wanted.iter().filter(|it| it.forms.is_empty());
    let gaps = Vec::from_iter(gaps.map(|it| &it.cell.path[..]));
    let own = repair
        .class
        .cells
        .iter()
        .map(|&it| &models.survey.cells[it]);
    let all = own.chain(repair.wanted.iter().map(|it| &it.cell));
    let kept = Vec::from_iter(all.map(|it| &it.path[..]).filter(|it| !gaps.contains(it)));

    let mut ways = Vec::new();
    let first = image.references(repair.trial.entry.node.shape).next();
    let mixins = (models.mixins.iter()).filter(|_| first.is_some_and(|it| it.is_default()));
    for &mixin in mixins {
        let mut length = |path: &[AtomId]| repair.trial.length_at(image, mixin, path);
        if length(path).is_none() && kept.iter().all(|it| length(it) == Some(0)) {
            let covered = gaps.iter().filter(|it| length(it).is_none());
            let lent = |path: &&[AtomId]| Exception::new(path, None, Origin::Mixin(mixin));
            ways.push(covered.map(lent).collect());
        }
    }
    ways.push(vec![widest(image, path, &gaps, &kept)]);
    ways
}

/// The gap at `path`, shortened and with variables for as long as that covers more `gaps`.
fn widest(image: &Image, path: &[AtomId], gaps: &[&[AtomId]], kept: &[&[AtomId]]) -> Exception {
    let covered = |exception: &Exception, paths: &[&[AtomId]]| {
        let is_covered = |path: &&&[AtomId]| exception.matches(image, path.iter().copied());
        paths.iter().filter(is_covered).count()
    };
    let mut widest = Exception::new(path, None, Origin::Form);
    for (place, atom) in path.iter().enumerate().rev() {
        let variables = image.variables.iter().zip(0..).take(MAX_VARIABLES);
        let variables = variables.filter(|(it, _)| !it.inverted && it.matches(atom.as_symbol()));
        let mut lefts = Vec::new();
        lefts.extend(
            (place > 0 && place + 1 == widest.left.len()).then(|| widest.left[..place].to_vec()),
        );
        for variable in variables.map(|(_, id)| Feature::Variable(VariableId(id))) {
            // A variable that stands twice matches only the same atom twice.
            if !widest.left.contains(&variable) {
                lefts.push(
                    [
                        &widest.left[..place],
                        &[variable],
                        &widest.left[place + 1..],
                    ]
                    .concat(),
                );
            }
        }
        for left in lefts {
            let wider = Exception {
                left,
                ..widest.clone()
            };
            if covered(&wider, kept) == 0 && covered(&wider, gaps) > covered(&widest, gaps) {
                widest = wider;
            }
        }
    }
    widest
}
