//! Putting a stopped run into words.

use super::cycle::Visit;
use super::library::MAX_DIGITS;
use super::{Machine, Stop};
use crate::error::eval_error;
use crate::format::Image;
use crate::notation::shortened;
use crate::{EvalError, EvalErrorKind};

impl Machine {
    /// The error for a run that has just stopped, or `None` if its query is merely undefined.
    #[cold]
    pub fn failure(&self, image: &Image, stop: Stop) -> Option<EvalError> {
        let limits = self.budget.limits;
        let place = || {
            let visit = self.stopped_at.iter();
            String::from_iter(visit.map(|visit| format!(" at {}", self.describe(image, visit))))
        };
        let (kind, reason) = match stop {
            Stop::Undefined | Stop::NotATemplate => return None,
            Stop::Cycle => (EvalErrorKind::Cycle, self.describe_cycle(image)),
            Stop::Steps => {
                let (limit, place) = (limits.max_steps, place());
                let reason = format!("passed the limit of {limit} steps{place}");
                (EvalErrorKind::StepLimit, reason)
            }
            Stop::Work => {
                let steps = limits.max_steps;
                let did = match image.notation.is_katr {
                    true => "matched and copied",
                    false => "copied",
                };
                let reason = format!("{did} more atoms than the limit of {steps} steps allows");
                (EvalErrorKind::StepLimit, reason)
            }
            Stop::Depth => {
                let (limit, place) = (limits.max_depth, place());
                let reason =
                    format!("passed the depth limit of {limit} unfinished sentences{place}");
                (EvalErrorKind::DepthLimit, reason)
            }
            Stop::Memory => {
                let limit = match limits.max_memory {
                    bytes if bytes >= 1 << 20 => format!("{} MiB", bytes >> 20),
                    bytes => format!("{bytes} bytes"),
                };
                let reason = format!("its paths and values grew past the memory limit of {limit}");
                (EvalErrorKind::MemoryLimit, reason)
            }
            Stop::NumberTooLong => {
                let reason = format!(
                    "a number passed the limit of {MAX_DIGITS} digits, or a sum that of 38"
                );
                (EvalErrorKind::SizeLimit, reason)
            }
            Stop::SideEffect(library) => {
                let name = library.name();
                let reason = format!(
                    "reached {name} in a way that has side effects, which datrc never runs"
                );
                (EvalErrorKind::SideEffect, reason)
            }
        };
        let mut error = eval_error(kind, reason);
        error.effort = self.budget.effort_with_memory() as f32;
        Some(error)
    }

    fn describe_cycle(&self, image: &Image) -> String {
        let trail = self.watch.trail.iter();
        let mut visits: Vec<_> = trail.map(|visit| self.describe(image, visit)).collect();
        let first = visits.first().cloned();
        visits.extend(self.watch.unlisted_from.map(|_| "…".to_owned()));
        visits.extend(first);
        format!("endless cycle: {}", visits.join(" -> "))
    }

    fn describe(&self, image: &Image, visit: &Visit) -> String {
        let path = visit.path().iter().map(|&atom| self.texts(image).of(atom));
        let path: Vec<_> = path
            .map(shortened)
            .chain(visit.path_continues.then(|| "…".into()))
            .collect();
        let mut text = String::new();
        let node = shortened(image.nodes.name(visit.node));
        image.write_query(&mut text, &node, path.iter().map(|atom| &**atom));
        image.as_declared(&text)
    }
}
