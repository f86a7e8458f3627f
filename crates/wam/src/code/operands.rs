//! Which registers and addresses each instruction names. The register allocator works from this.

use super::{Address, Instr, Operand, Partner, Reg, RuleNumber};

/// What an instruction does with a register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Access {
    Read,
    Write,
    /// Reads it and then writes it.
    Update,
}

fn operands(args: &mut [Operand], visit: &mut impl FnMut(Access, &mut Reg)) {
    for arg in args {
        match arg {
            Operand::Value(reg) => visit(Access::Read, reg),
            Operand::Fresh(reg) => visit(Access::Write, reg),
            Operand::Const(_) => {}
        }
    }
}

fn search(partner: &mut Partner, visit: &mut impl FnMut(Access, &mut Reg)) {
    let Partner { cursor, id, values, others, loads, screen, bounds, .. } = partner;
    let screened = screen.iter_mut().flat_map(|screen| &mut screen.known).map(|(_, reg, _)| reg);
    let limits =
        bounds.iter_mut().flat_map(|bounds| bounds.lower.iter_mut().chain(&mut bounds.upper));
    let known = values.iter_mut().map(|(_, reg)| reg).chain(others).chain(screened);
    known
        .chain(limits.filter_map(|(reg, _)| reg.as_mut()))
        .for_each(|reg| visit(Access::Read, reg));
    visit(Access::Update, cursor);
    visit(Access::Write, id);
    loads.iter_mut().for_each(|(_, reg)| visit(Access::Write, reg));
}

impl Instr {
    /// Visits the registers of an instruction that is not linked yet, in the order of its accesses.
    pub(crate) fn each_register(&mut self, mut visit: impl FnMut(Access, &mut Reg)) {
        use Access::*;
        use Instr::*;
        let mut all =
            |access: Access, regs: &mut [Reg]| regs.iter_mut().for_each(|r| visit(access, r));
        let one = std::slice::from_mut;
        match self {
            Call { regs: args, .. }
            | Execute { moves: args, .. }
            | Goto { moves: args, .. }
            | NextOccurrence { moves: args, .. }
            | Builtin { args, .. }
            | FirstVisit { state: args, .. } => all(Read, args),
            Try { level: dst, .. }
            | GetLevel { dst }
            | PutConst { dst, .. }
            | PutVar { dst }
            | PutFloat { dst, .. }
            | PutStored { dst, .. } => visit(Write, dst),
            Cut { level: src, .. }
            | SoftCut { level: src }
            | CheckGuard { level: src }
            | GetConst { src, .. }
            | MayHaveKey { src, .. }
            | MayHold { src, .. }
            | NoteFailure { src, .. }
            | IsType { src, .. }
            | IsGround { src, .. }
            | IsConst { src, .. }
            | IsOneOf { src, .. }
            | CompareInt { left: src, .. }
            | Remove { id: src }
            | IsAlive { id: src, .. } => visit(Read, src),
            GetValue { left, right }
            | IsSame { left, right, .. }
            | Order { left, right, .. }
            | Less { left, right, .. }
            | AtMost { left, right, .. }
            | Equal { left, right, .. }
            | CompareEarly { left, right, .. } => {
                visit(Read, left);
                visit(Read, right);
            }
            Move { dst, src }
            | Unary { dst, src, .. }
            | AddInt { dst, left: src, .. }
            | BinaryInt { dst, left: src, .. } => {
                visit(Read, src);
                visit(Write, dst);
            }
            PutList { dst, head: left, tail: right }
            | Add { dst, left, right }
            | PutOrder { dst, left, right, .. }
            | Argument { position: left, term: right, dst, .. }
            | Subtract { dst, left, right }
            | Binary { dst, left, right, .. }
            | GetListValue { src: left, head: right, tail: dst } => {
                visit(Read, left);
                visit(Read, right);
                visit(Write, dst);
            }
            GetList { src, head, tail }
            | MatchList { src, head, tail, .. }
            | NameAndArity { src, name: head, arity: tail, .. } => {
                visit(Read, src);
                visit(Write, head);
                visit(Write, tail);
            }
            PutStruct { dst, args, .. } => {
                operands(args, &mut visit);
                visit(Write, dst);
            }
            GetStruct { src, args, .. } => {
                visit(Read, src);
                operands(args, &mut visit);
            }
            Match { src, args, .. } | GetArguments { src, args, .. } => {
                all(Read, one(src));
                all(Write, args);
            }
            Store { id, args, .. } => {
                all(Read, args);
                visit(Update, id);
            }
            Lookup { cursor, key, .. } => {
                all(Read, key);
                visit(Write, cursor);
            }
            Next { partner, .. } => search(partner, &mut visit),
            FirstFiring { rule, active, heads, .. } => {
                all(Read, heads);
                if let RuleNumber::In(reg) = rule {
                    visit(Read, reg);
                }
                visit(Read, active);
            }
            _ => {}
        }
    }

    /// The label within its procedure that the instruction may go to.
    pub(crate) fn target(&mut self) -> Option<&mut Address> {
        use Instr::*;
        match self {
            Jump { to: or }
            | Try { alternative: or, .. }
            | MayHaveKey { or, .. }
            | MayHold { or, .. }
            | Builtin { or, .. }
            | Match { or, .. }
            | MatchList { or, .. }
            | Argument { or, .. }
            | NameAndArity { or, .. }
            | IsType { or, .. }
            | IsGround { or, .. }
            | IsConst { or, .. }
            | IsOneOf { or, .. }
            | IsSame { or, .. }
            | Order { or, .. }
            | Less { or, .. }
            | AtMost { or, .. }
            | Equal { or, .. }
            | CompareInt { or, .. }
            | CompareEarly { or, .. }
            | IsAlive { or, .. }
            | Next { or, .. }
            | IsNonempty { or, .. }
            | FirstFiring { or, .. }
            | FirstVisit { or, .. } => Some(or),
            _ => None,
        }
    }

    /// Whether the next instruction may run after this one.
    pub(crate) fn falls_through(&self) -> bool {
        use Instr::*;
        !matches!(
            self,
            Fail | Jump { .. } | Execute { .. } | Goto { .. } | NextOccurrence { .. } | Proceed
        )
    }

    /// The register that this instruction writes, if that is all it does.
    pub(crate) fn only_writes(&self) -> Option<Reg> {
        use Instr::*;
        match *self {
            Move { dst, .. }
            | GetLevel { dst }
            | PutConst { dst, .. }
            | PutVar { dst }
            | PutList { dst, .. }
            | PutFloat { dst, .. }
            | PutStored { dst, .. } => Some(dst),
            _ => None,
        }
    }
}
