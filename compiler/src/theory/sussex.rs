//! Warning where Sussex DATR would read a theory otherwise than datrc's `sussex` dialect does.

use super::builder::Builder;
use crate::diagnostic::Report;
use crate::syntax::{Sentence, TermKind};

impl Builder<'_> {
    /// For the block that has just ended.
    pub fn warn_of_sussex_block(&mut self) {
        let Some((block, Some(node))) = self.block.as_ref().map(|block| (block, block.node)) else {
            return;
        };
        let (name, first) = (self.theory.node_name(node), self.theory.node(node).span);
        if let Some(goal) = block.first_goal {
            self.reports.warn_with(|| {
                Report::warning("Sussex DATR would forget this block's definitions at its end")
                    .at(block.span, "datrc keeps them")
                    .at(goal, "because the block also holds this goal")
                    .help(format!("to keep them in both, give the goals a block of their own, starting `{name}:`"))
            });
        } else if first.file() != block.span.file()
            && self.reopened.insert((node, block.span.file()))
        {
            self.reports.warn_with(|| {
                Report::warning(format!(
                    "Sussex DATR would replace `{name}` here, since another file defined it"
                ))
                .at(block.span, "datrc adds these sentences to the earlier ones")
                .at(first, "first defined here")
                .help("to mean the same in both, keep all the sentences of a node in one file")
            });
        }
    }

    pub fn warn_of_no_break_space(&mut self, sentence: &Sentence) {
        for term in sentence.left.iter().chain(sentence.right) {
            if matches!(term.kind, TermKind::Name(_))
                && let Some(rest) = self.sources.around(term.span).1.strip_prefix('\u{a0}')
                && rest.starts_with(char::is_alphanumeric)
            {
                return self.reports.warn_with(|| {
                    Report::warning(
                        "Sussex DATR would read this no-break space, U+00A0, as a letter",
                    )
                    .at(term.span.end(), "in datrc it ends the name")
                    .help(
                        "for two names, type a plain space; for one atom, put it in single quotes",
                    )
                });
            }
        }
    }
}
