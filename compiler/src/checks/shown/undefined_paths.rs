//! Shown paths that no shown node has a value for.

use datr_machine::Pattern;

use super::Explained;
use super::usage::Usage;
use crate::checks::inquiry::trail::Ending;
use crate::checks::path_text;
use crate::diagnostic::{Report, Reports};

pub fn report(usage: &Usage, explained: &Explained, reports: &mut Reports) {
    let (inquiry, image) = (usage.inquiry, usage.inquiry.image);
    if usage.paths.values().all(|path| path.is_defined) {
        return;
    }
    for (pattern, shown) in Pattern::shown(image)
        .iter()
        .zip(&inquiry.theory.shown_paths)
    {
        for number in 0..pattern.count() {
            let atoms = pattern.expansion(image, number);
            let hash = inquiry.paths.hash(atoms.iter().copied());
            let undefined = usage.paths.get(&hash).filter(|path| !path.is_defined);
            let Some(path) = undefined.filter(|_| !explained.paths.contains(&hash)) else {
                continue;
            };
            let derivations = || path.examples.iter().filter_map(|&it| usage.derive(it));
            // Compiling has warned of that node, and the path is not to blame.
            if derivations()
                .any(|it| matches!(it, (Ending::MissingNode, chain) if !chain.is_empty()))
            {
                continue;
            }
            reports.warn_with(|| {
                let text = path_text(image, &atoms);
                let message = format!("the shown path `{text}` is defined for no node that is shown");
                let report = Report::warning(message);
                match derivations().find_map(|(ending, chain)| inquiry.remedy(&ending, &chain)) {
                    Some(remedy) if remedy.overlaps(shown.1) => remedy.add_to(report),
                    Some(remedy) => remedy.add_to(report).at(shown.1, "it is shown here"),
                    None => report.at(shown.1, "").help(format!(
                        "check its spelling and the order of its atoms, or add a sentence `{text} == …` to a class"
                    )),
                }
            });
        }
    }
}
