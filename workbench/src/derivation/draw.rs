//! A derivation as an indented tree.

use std::fmt;

use datr_compiler::Diagnostic;

use super::page::{Look, Page, PageLine};
use super::record::Fold;
use super::steps::{Rule, Sentence, Step};
use super::trace::{Derivation, Ending};
use super::tree::{MAX_INDENT, TreePosition, Trunks};
use crate::text::counted;

impl Derivation {
    /// As it displays, with the escapes that colour it on a terminal.
    pub fn to_ansi(&self) -> String {
        self.page().ansi()
    }

    /// As it displays, in a `pre` element whose colours suit light and dark pages.
    pub fn to_html(&self) -> String {
        self.page().html()
    }

    fn page(&self) -> Page {
        let verdict = match self.ending() {
            Ending::Value => "",
            Ending::Undefined(_) => " is undefined",
            Ending::Failed(_) => " failed",
        };
        let mut page = Page::default();
        self.write_steps(&mut page, verdict);
        if self.steps().is_empty() {
            let line = page.line().add(Look::Strong, self.query());
            line.add(Look::Trouble, verdict);
        }
        self.write_rewrites(&mut page);
        match self.ending() {
            Ending::Value => self.write_final_value(&mut page),
            Ending::Undefined(dead_end) => {
                page.line();
                page.line().add(Look::Plain, &dead_end.reason);
                if !dead_end.nearest.is_empty() {
                    let heading = format!("The nearest at {}:", dead_end.node);
                    page.line().add(Look::Plain, &heading);
                }
                for sentence in &dead_end.nearest {
                    write_sentence(page.line().add(Look::Plain, "   "), sentence);
                }
                if let Some(meant) = &dead_end.meant {
                    page.line();
                    write_help(&mut page, &format!("did you mean `{meant}`?"));
                }
            }
            Ending::Failed(error) => {
                page.line();
                let reason = format!("Evaluation stopped: {error}");
                page.line().add(Look::Plain, &reason);
            }
        }
        if let Some(advice) = self.advice() {
            write_advice(&mut page, advice);
        }
        page
    }

    fn write_rewrites(&self, page: &mut Page) {
        if !self.rewrites().is_empty() {
            page.line();
        }
        for rewrite in self.rewrites() {
            write_sentence(page.line(), &rewrite.rule);
            write_value(page.line().add(Look::Plain, "   "), &rewrite.value);
        }
    }

    /// Unless the first line has it.
    fn write_final_value(&self, page: &mut Page) {
        let gave_way = self.steps().first().is_some_and(|step| step.gave_way);
        if let Some(value) = self.value()
            && (gave_way || !self.rewrites().is_empty())
        {
            page.line();
            let line = page.line().add(Look::Strong, self.query());
            write_value(line.add(Look::Plain, " = "), value);
        }
    }

    /// `verdict` follows the first query.
    fn write_steps(&self, page: &mut Page, verdict: &str) {
        let fold_before = |position| self.fold.as_ref().filter(|fold| fold.position == position);
        // The lines beside a step depend on the steps after it.
        let (mut below, mut later) = (Vec::new(), Trunks::NONE);
        for (position, step) in self.steps().iter().enumerate().rev() {
            below.push(later);
            later = Trunks::to(place(step)).then(later);
            later = fold_before(position).map_or(later, |fold| fold.trunks.then(later));
        }
        let steps = self.steps().iter().zip(below.into_iter().rev());
        let mut above = Trunks::NONE;
        for (position, (step, below)) in steps.enumerate() {
            if let Some(fold) = fold_before(position) {
                write_fold(page.line(), fold, above);
            }
            write_step(page, step, below, if position == 0 { verdict } else { "" });
            above = below;
        }
    }
}

impl fmt::Display for Derivation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.page().plain())
    }
}

fn place(step: &Step) -> TreePosition {
    TreePosition {
        depth: step.depth,
        is_branch: step.is_branch,
    }
}

fn write_advice(page: &mut Page, advice: &Diagnostic) {
    page.line();
    for label in &advice.labels {
        let place = format!("{}:{}:{}", label.file, label.line, label.column);
        let cause = format!("{place}: {}: {}", advice.message, label.text);
        page.line().add(Look::Plain, &cause);
    }
    advice.help.iter().for_each(|help| write_help(page, help));
}

fn write_help(page: &mut Page, help: &str) {
    (page.line().add(Look::Strong, "help: ")).add(Look::Plain, help);
}

fn write_fold(line: &mut PageLine, fold: &Fold, trunks: Trunks) {
    let steps = counted(fold.steps, "step", "steps");
    line.add(Look::Faint, &trunks.before_fold(fold.first_place));
    let words = format!("⋮  {steps} folded; `--steps` shows more");
    line.add(Look::Plain, &words);
}

fn write_step(page: &mut Page, step: &Step, below: Trunks, verdict: &str) {
    let line = page.line();
    line.add(Look::Faint, &below.before_query(place(step)));
    line.add(Look::Strong, &step.query);
    match step.value.as_deref() {
        None if step.is_abandoned && !step.gave_way => line.add(Look::Faint, " is undefined"),
        None => &mut *line,
        Some(atoms) => write_value(line.add(Look::Plain, " = "), atoms),
    }
    .add(Look::Trouble, verdict);
    if step.pushes_context {
        line.note("new global context");
    }
    if step.in_path {
        line.note("goes into a path");
    }
    if step.depth > MAX_INDENT {
        line.note(&format!("depth {}", step.depth));
    }
    match &step.rule {
        Rule::Sentence {
            sentence,
            matched,
            extension,
        } => {
            let line = page.line();
            line.add(Look::Faint, &below.before_sentence(place(step)));
            write_sentence(line, sentence);
            if step.gave_way {
                line.note("gives way");
            }
            if let Some(matched) = matched {
                line.note(&format!("matched <{matched}>"));
            }
            if !extension.is_empty() {
                line.note(&format!("extension <{extension}>"));
            }
        }
        Rule::Library => line.note("library node"),
        Rule::Repeats => line.note("and so on, as above"),
        Rule::Nothing => line.note("no sentence applies"),
    }
}

fn write_value<'a>(line: &'a mut PageLine, atoms: &str) -> &'a mut PageLine {
    match atoms {
        "" => line.add(Look::Faint, "(empty)"),
        _ => line.add(Look::Value, atoms),
    }
}

fn write_sentence(line: &mut PageLine, sentence: &Sentence) {
    line.add(Look::Sentence, &sentence.text);
    if let Some((file, number)) = &sentence.place {
        line.note(&format!("{file}:{number}"));
    }
}
