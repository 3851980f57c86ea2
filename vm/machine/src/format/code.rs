//! The instruction set, for the compiler, the verifier, the VM and the disassembler.
//!
//! The code of a sentence pushes its value onto a stack, from left to right. For
//! `<past> == "<root>" ed`, it is:
//!
//! ```text
//! open                              what is pushed next will be a path
//! atom root
//! push_context popped+extension     ask the global node for that path, and push its value
//! atom ed
//! return
//! ```

use super::{Fault, ensure};

/// Defines an enum with a fixed byte and a name for each variant.
macro_rules! byte_codes {
    ($(#[$doc:meta])* $type:ident { $($(#[$meta:meta])* $byte:literal $variant:ident $name:literal)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $type { $($(#[$meta])* $variant = $byte),* }

        impl $type {
            /// In the order of their bytes.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// As the disassembler prints it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            /// An unknown byte, which the verifier refuses, reads as the first variant.
            #[inline(always)]
            fn from_byte(byte: u8) -> Self {
                match byte { $($byte => Self::$variant,)* _ => Self::ALL[0] }
            }
        }
    };
}

byte_codes! {
    /// What an instruction does. Those from 5 to 8 are calls: each evaluates a node
    /// with the path that its [`PathSource`] gives, and leaves the value on the stack.
    Op {
        /// Ends the sentence, restoring the caller's node, path and global context.
        0 Return "return"
        /// Pushes symbol `operand`.
        1 Atom "atom"
        /// Pushes the atoms in slot `operand` of this node.
        2 Slot "slot"
        /// Pushes the atom at position `operand` of the matched path, or in KATR the atoms that it took.
        3 Variable "variable"
        /// Marks the stack: what is pushed from here on becomes a path.
        4 Open "open"
        /// Calls this node.
        5 CallHere "call_here"
        /// Calls node `operand`.
        6 CallNode "call_node"
        /// Makes the global node and the path the global context, and calls that node.
        7 PushContext "push_context"
        /// Makes node `operand` and the path the global context, and calls that node.
        8 PushContextNode "push_context_node"
        /// In KATR only: leaves this node undefined, with no other sentence tried.
        9 Refuse "refuse"
    }
}

byte_codes! {
    /// Where a call takes its path from.
    PathSource {
        /// This sentence's whole path.
        0 Same "same"
        /// The global path.
        1 Global "global"
        /// The extension alone.
        2 Extension "extension"
        /// The atoms popped down to the last mark.
        3 Popped "popped"
        /// Those atoms, then the extension.
        4 PoppedExtension "popped+extension"
        /// The part of this sentence's path that its left side matched.
        5 Matched "matched"
    }
}

impl Op {
    /// Whether it evaluates a node.
    pub fn is_call(self) -> bool {
        (Self::CallHere as u8..=Self::PushContextNode as u8).contains(&(self as u8))
    }

    /// Whether its operand is a node.
    pub fn names_node(self) -> bool {
        matches!(self, Self::CallNode | Self::PushContextNode)
    }

    /// Whether it sets the global context.
    #[inline]
    pub fn pushes_context(self) -> bool {
        matches!(self, Self::PushContext | Self::PushContextNode)
    }
}

impl PathSource {
    /// Whether it closes a path that [`Op::Open`] began.
    #[inline]
    pub fn pops(self) -> bool {
        matches!(self, Self::Popped | Self::PoppedExtension)
    }
}

const LEN: usize = 6;
const TAIL: u8 = 0x80;

/// An instruction, decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// What it does.
    pub op: Op,
    /// For calls only.
    pub path: PathSource,
    /// A call that ends its sentence, and so needs no frame.
    pub tail: bool,
    /// Its meaning depends on `op`.
    pub operand: u32,
}

impl Instruction {
    /// With the mode of an instruction that is no call.
    pub fn new(op: Op, operand: u32) -> Self {
        Self {
            op,
            path: PathSource::Same,
            tail: false,
            operand,
        }
    }

    /// As it stands in the file.
    pub fn encode(self) -> [u8; LEN] {
        let [a, b, c, d] = self.operand.to_le_bytes();
        let mode = self.path as u8 | if self.tail { TAIL } else { 0 };
        [self.op as u8, mode, a, b, c, d]
    }

    /// Where instruction `pc` lies in the section.
    pub fn bytes_at(pc: u32) -> std::ops::Range<usize> {
        pc as usize * LEN..(pc as usize + 1) * LEN
    }

    /// Whether it is a `return` or a tail call.
    pub fn ends_sentence(self) -> bool {
        self.tail || self.op == Op::Return
    }
}

/// The instructions of all sentences.
#[derive(Clone, Copy)]
pub struct Code<'a>(&'a [[u8; LEN]]);

impl<'a> Code<'a> {
    /// Where a `return` always stands, for values that come from no sentence.
    pub(crate) const RETURN: u32 = 0;

    /// Checks the encoding alone. Operands are checked by the image.
    pub(crate) fn read(bytes: &'a [u8]) -> Result<Self, Fault> {
        let (instructions, rest) = bytes.as_chunks();
        let code = Self(instructions);
        let canonical = |pc: u32| {
            let instruction = code.at(pc);
            let plain = Instruction::new(instruction.op, instruction.operand);
            instruction.encode() == instructions[pc as usize]
                && (instruction.op.is_call() || instruction == plain)
        };
        let whole = rest.is_empty() && code.len() > 0 && code.at(Self::RETURN).op == Op::Return;
        let sound = whole && (0..code.len()).all(canonical);
        ensure(sound, "an instruction is malformed")?;
        Ok(code)
    }

    pub(crate) fn len(self) -> u32 {
        self.0.len() as u32
    }

    /// Instruction number `pc`.
    #[inline(always)]
    pub fn at(self, pc: u32) -> Instruction {
        let [op, mode, operand @ ..] = self.0[pc as usize];
        Instruction {
            op: Op::from_byte(op),
            path: PathSource::from_byte(mode & !TAIL),
            tail: mode & TAIL != 0,
            operand: u32::from_le_bytes(operand),
        }
    }

    /// The parent's record, if the instruction is all of a sentence such as `<> == Parent`.
    #[inline(always)]
    pub(crate) fn parent_at(self, pc: u32) -> Option<u32> {
        let [op, mode, operand @ ..] = self.0[pc as usize];
        let inherits = [op, mode] == [Op::CallNode as u8, PathSource::Same as u8 | TAIL];
        inherits.then(|| u32::from_le_bytes(operand))
    }

    /// Whether the sentence that starts at `pc` is `$x <>`, with `$x` the first atom of its path.
    #[inline]
    pub(crate) fn copies_at(self, pc: u32) -> bool {
        const COPY: [[u8; LEN]; 2] = [
            [Op::Variable as u8, 0, 0, 0, 0, 0],
            [
                Op::CallHere as u8,
                PathSource::Extension as u8 | TAIL,
                0,
                0,
                0,
                0,
            ],
        ];
        self.0[pc as usize..].first_chunk() == Some(&COPY)
    }

    /// The instructions of the sentence that starts at `pc`.
    pub fn body(self, pc: u32) -> impl Iterator<Item = Instruction> {
        let mut ended = false;
        let instructions = (pc..self.len()).map(move |pc| self.at(pc));
        instructions.take_while(move |next| !std::mem::replace(&mut ended, next.ends_sentence()))
    }
}
