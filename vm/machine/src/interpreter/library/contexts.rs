//! The library nodes that read or set the global context, or read the original query.

use super::Library;
use super::queries::NestedQueries;
use crate::atoms::AtomId;
use crate::format::Image;
use crate::format::nodes::NodeId;
use crate::interpreter::paths::{PathCell, PathId};
use crate::interpreter::{ANY_RECORD, Context, Contexts, Machine, Manner, Stop};

impl Machine {
    pub(super) fn consult_context(
        &mut self,
        image: &Image,
        library: Library,
        input: &[AtomId],
        nested: &NestedQueries,
    ) -> Result<Option<Manner>, Stop> {
        use Library::*;
        let Contexts {
            at: here,
            global,
            mut query,
        } = self.contexts;
        if let Some((node, atoms)) = nested.innermost() {
            query.node = node;
            if matches!(library, Qnode | QueryPath) {
                self.reserve(atoms.len(), size_of::<PathCell>())?;
                query.path = self.paths.prepend(atoms, PathId::EMPTY);
            }
        }
        // A template serves any query and any node of its shape, so it may read neither.
        let read = match library {
            Qnode | Qpath | QueryNode | QueryPath => Some(query.node),
            GlobalNode => Some(global.node),
            _ => None,
        };
        if read.is_some_and(|node| node.record == ANY_RECORD) {
            return Err(Stop::NotATemplate);
        }
        let source = match library {
            Qnode | Qpath | QueryNode | QueryPath => query,
            _ => global,
        };
        let at = match library {
            GlobalNode | QueryNode => {
                self.push_text(image, image.nodes.name(source.node))?;
                return Ok(None);
            }
            GlobalPath | QueryPath => {
                self.reserve(self.paths.iter(source.path).count(), size_of::<AtomId>())?;
                self.values.extend(self.paths.iter(source.path));
                return Ok(None);
            }
            Gpath | Qpath => Context {
                node: source.node,
                path: here.path,
            },
            _ => {
                let name = *input.first().ok_or(Stop::Undefined)?;
                let node = self.node_called(image, name)?;
                let path = match library {
                    Gnode | Qnode => source.path,
                    _ => self.paths.cell(here.path).rest,
                };
                let node = node.ok_or(Stop::Undefined)?;
                Context { node, path }
            }
        };
        let pushed = library != Local;
        (self.contexts.at, self.contexts.global) = (at, if pushed { at } else { global });
        Ok(Some(Manner { pushed, tail: true }))
    }

    pub(super) fn node_called(
        &mut self,
        image: &Image,
        name: AtomId,
    ) -> Result<Option<NodeId>, Stop> {
        self.spend(super::INTERN_WORK + self.texts(image).of(name).len() as u64)?;
        Ok(image.nodes.find(self.texts(image).of(name)))
    }
}
