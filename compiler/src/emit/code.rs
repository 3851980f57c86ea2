//! Bytecode for right sides.

use datr_machine::format::Program;
use datr_machine::format::code::{Instruction, Op, PathSource};

use super::symbols::SymbolTable;
use crate::shapes::{Shape, parts};
use crate::theory::{DescriptorForm, NodeIndex, PathForm, Term, Theory};

pub struct CodeWriter<'a> {
    theory: &'a Theory,
    /// Each node's place among the records.
    ordinals: Vec<u32>,
    pub nested_calls: Vec<u32>,
}

impl<'a> CodeWriter<'a> {
    pub fn new(theory: &'a Theory, order: &[NodeIndex]) -> Self {
        let mut ordinals = vec![0; order.len()];
        for (node, ordinal) in order.iter().zip(0..) {
            ordinals[node.0 as usize] = ordinal;
        }
        Self {
            theory,
            ordinals,
            nested_calls: Vec::new(),
        }
    }

    pub fn write_shape(&mut self, shape: &Shape, symbols: &mut SymbolTable, program: &mut Program) {
        let code = &mut program.code;
        let mut runs = 0..;
        for sentence in self.theory.sentences_of(shape.model) {
            let start = code.len();
            program.bodies.push(start as u32);
            let mut depth = 0;
            for part in parts(self.theory, sentence) {
                match part[0] {
                    Term::Atom(_) => match runs.next().map(|run| shape.slots.binary_search(&run)) {
                        Some(Ok(slot)) => code.push(Instruction::new(Op::Slot, slot as u32)),
                        _ => {
                            let atoms = part.iter().filter_map(Term::atom);
                            code.extend(
                                atoms.map(|atom| Instruction::new(Op::Atom, symbols.add(atom).0)),
                            );
                        }
                    },
                    Term::Bound(position) => code.push(Instruction::new(Op::Variable, position)),
                    Term::Open => {
                        depth += 1;
                        code.push(Instruction::new(Op::Open, 0));
                    }
                    Term::Node(node, form) => self.write_call(Some(node), form, &mut depth, code),
                    Term::Path(form) => self.write_call(None, form, &mut depth, code),
                    Term::Refuse => code.push(Instruction::new(Op::Refuse, 0)),
                    Term::Variable(_) | Term::Details(_) => {
                        unreachable!("only left sides have these")
                    }
                }
            }
            match code[start..].last_mut() {
                Some(last) if last.op.is_call() => last.tail = true,
                _ => code.push(Instruction::new(Op::Return, 0)),
            }
        }
    }

    fn write_call(
        &mut self,
        node: Option<NodeIndex>,
        form: DescriptorForm,
        depth: &mut usize,
        code: &mut Vec<Instruction>,
    ) {
        *depth -= usize::from(form.path != PathForm::Absent);
        let extended = *depth == 0 || self.theory.dialect.extends_nested_descriptors();
        let is_empty = code.last().is_some_and(|last| last.op == Op::Open);
        let path = match form.path {
            PathForm::Absent if form.global && self.theory.dialect.has_global_path() => {
                PathSource::Global
            }
            PathForm::Absent if extended => PathSource::Same,
            PathForm::Absent => PathSource::Matched,
            PathForm::Extensible if extended && is_empty => {
                code.pop();
                PathSource::Extension
            }
            PathForm::Extensible if extended => PathSource::PoppedExtension,
            PathForm::Extensible | PathForm::Cut => PathSource::Popped,
        };
        if !extended && form.path != PathForm::Cut && path != PathSource::Global {
            self.nested_calls.push(code.len() as u32);
        }
        let op = match (node, form.global) {
            (None, false) => Op::CallHere,
            (Some(_), false) => Op::CallNode,
            (None, true) => Op::PushContext,
            (Some(_), true) => Op::PushContextNode,
        };
        let operand = node.map_or(0, |node| self.ordinals[node.0 as usize]);
        code.push(Instruction {
            path,
            ..Instruction::new(op, operand)
        });
    }
}
