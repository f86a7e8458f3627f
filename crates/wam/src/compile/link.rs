//! Linking a procedure: liveness, register assignment, the moves before calls, and addresses.
//!
//! A value keeps one register for life. It gets that of the argument which it is passed as, where
//! it can, so most calls need few moves or none.

use super::values::Set;
use super::{Builder, Op, TooLarge};
use crate::code::{Access, Address, Continuation, Instr, REGISTERS, Reg, SCRATCH};
use smallvec::SmallVec;
use std::ops::Range;

/// The most values in a procedure. With the widest call they fit in the machine's registers.
const MAX_VALUES: usize = 2800;

/// The sets for most procedures have this many words, and those for the others one bit for each register.
const FEW_WORDS: usize = 2;

/// A list of registers that is seldom long.
type Regs = SmallVec<[Reg; 24]>;

/// A procedure as a list of instructions whose labels are positions in that list.
struct Procedure {
    instrs: Vec<Instr>,
    /// The position of each label. That of [`Address::FAIL`] is past the end, where nothing is live.
    labels: Vec<usize>,
    /// For each instruction, the positions that may come next. Where there is none, it has the end.
    successors: Vec<[usize; 2]>,
    /// Whether each instruction is reached and has an effect.
    needed: Vec<bool>,
    /// How many values it has, how many of those are parameters, and the most arguments that it has or passes.
    values: usize,
    parameters: usize,
    widest: usize,
}

/// The values that are live before each instruction, and for each value those that are live where it is written.
struct Liveness<const WORDS: usize> {
    live: Vec<Set<WORDS>>,
    clashes: Vec<Set<WORDS>>,
}

/// The arguments that an instruction passes to other code.
fn passed(instr: &Instr) -> &[Reg] {
    match instr {
        Instr::Call { regs: args, .. }
        | Instr::Execute { moves: args, .. }
        | Instr::Goto { moves: args, .. }
        | Instr::NextOccurrence { moves: args, .. } => args,
        _ => &[],
    }
}

impl Procedure {
    fn new(ops: Vec<Op>, labels: usize, parameters: usize, values: usize) -> Procedure {
        let (mut instrs, mut positions) = (Vec::with_capacity(ops.len()), vec![0; labels + 1]);
        for op in ops {
            match op {
                Op::Instr(instr) => instrs.push(instr),
                Op::Label(label) => positions[label.index()] = instrs.len(),
            }
        }
        let end = instrs.len();
        positions[Address::FAIL.index()] = end;
        let successors = |(position, instr): (usize, &mut Instr)| {
            let next = if instr.falls_through() { position + 1 } else { end };
            [next, instr.target().map_or(end, |label| positions[label.index()])]
        };
        Procedure {
            successors: instrs.iter_mut().enumerate().map(successors).collect(),
            widest: instrs.iter().map(|instr| passed(instr).len()).fold(parameters, usize::max),
            needed: vec![false; end + 1],
            instrs,
            labels: positions,
            values,
            parameters,
        }
    }

    fn find_reachable(&mut self) {
        let mut waiting = SmallVec::<[usize; 16]>::from_elem(0, 1);
        while let Some(mut position) = waiting.pop() {
            while !std::mem::replace(&mut self.needed[position], true)
                && let Some(&[next, target]) = self.successors.get(position)
            {
                if !self.needed[target] {
                    waiting.push(target);
                }
                position = next;
            }
        }
    }

    /// Puts the machine's registers in all instructions, and tells whether those are all low.
    fn allocate<const WORDS: usize>(&mut self, levels: &[Reg]) -> bool {
        let Liveness { live, clashes } = self.find_liveness::<WORDS>();
        let registers = self.assign_registers(&clashes);
        for position in 0..self.instrs.len() {
            if self.needed[position] {
                let [next, target] = self.successors[position];
                let at = match self.instrs[position] {
                    Instr::Call { .. } => Some(next),
                    Instr::Try { .. } => Some(target),
                    Instr::Trust { .. } | Instr::Cut { .. } | Instr::Wake { .. } => Some(position),
                    _ => None,
                };
                let (mut saved, mut has_level) = (Regs::new(), false);
                if let Some(live) = at.map(|at| &live[at]) {
                    live.members().for_each(|value| saved.push(registers[value.number()]));
                    has_level = at == Some(next) && levels.iter().any(|&level| live.has(level));
                }
                self.lower(position, &registers, saved, has_level);
            }
        }
        registers.iter().all(|reg| reg.number() < SCRATCH.into())
    }

    /// Works backwards until nothing changes. Only joins have loops that take a second round.
    fn find_liveness<const WORDS: usize>(&mut self) -> Liveness<WORDS> {
        let (reached, mut accesses) = (self.needed.clone(), Vec::with_capacity(16));
        let (mut before, mut clashes) =
            (vec![Set::EMPTY; reached.len()], vec![Set::EMPTY; self.values]);
        let mut again = true;
        while std::mem::take(&mut again) {
            let (mut changed, mut loops) = (false, false);
            for position in (0..self.instrs.len()).rev().filter(|&position| reached[position]) {
                let ([next, target], instr) =
                    (self.successors[position], &mut self.instrs[position]);
                let mut live = before[next];
                live.add_all(&before[target]);
                loops |= target <= position;
                self.needed[position] = instr.only_writes().is_none_or(|dst| live.has(dst));
                if self.needed[position] {
                    instr.each_register(|access, reg| accesses.push((access, *reg)));
                }
                while let Some((access, reg)) = accesses.pop() {
                    if access != Access::Read {
                        clashes[reg.number()].add_all(&live);
                    }
                    live.put(reg, access != Access::Write);
                }
                changed |= std::mem::replace(&mut before[position], live) != live;
            }
            again = changed && loops;
        }
        Liveness { live: before, clashes }
    }

    /// The register that each value would best have, since it is passed in that.
    fn preferences(&self) -> Vec<Option<Reg>> {
        let mut preferred = vec![None; self.values];
        for (instr, _) in self.instrs.iter().zip(&self.needed).rev().filter(|(_, needed)| **needed)
        {
            for (place, arg) in passed(instr).iter().enumerate() {
                preferred[arg.number()] = Some(Reg::new(place));
            }
            if let Instr::Move { dst, src } = *instr {
                preferred[src.number()] = preferred[src.number()].or(preferred[dst.number()]);
            }
        }
        preferred
    }

    /// The register of each value. The parameters arrive in their own.
    fn assign_registers<const WORDS: usize>(&self, clashes: &[Set<WORDS>]) -> Vec<Reg> {
        // For each register, the values that have it, and those that are live where one of them is written.
        let mut users = vec![[Set::<WORDS>::EMPTY; 2]; self.widest + self.values + 1];
        let assign = |(number, (clashes, preferred)): (usize, (&Set<WORDS>, Option<Reg>))| {
            let value = Reg::new(number);
            let is_free = |reg: &Reg| {
                let [holders, rivals] = &users[reg.number()];
                !rivals.has(value) && !holders.meets(clashes)
            };
            let choose = || {
                let any = || (self.widest..).map(Reg::new).find(is_free);
                preferred.filter(is_free).or_else(any).unwrap_or(Reg::SPARE)
            };
            let reg = if number < self.parameters { value } else { choose() };
            let [holders, rivals] = &mut users[reg.number()];
            holders.put(value, true);
            rivals.add_all(clashes);
            reg
        };
        clashes.iter().zip(self.preferences()).enumerate().map(assign).collect()
    }

    /// Puts the machine's registers in an instruction, and what it must move or has `saved`. If that
    /// `has_level`, a cut may follow a call.
    fn lower(&mut self, position: usize, registers: &[Reg], mut saved: Regs, has_level: bool) {
        let instr = &mut self.instrs[position];
        instr.each_register(|_, reg| *reg = registers[reg.number()]);
        match instr {
            Instr::Call { saved: count, regs, continuation, .. } => {
                if has_level {
                    *continuation = Continuation::Cuts;
                }
                *count = saved.len() as u16;
                add_moves(regs, &mut saved);
                *regs = saved[..].into();
            }
            Instr::Execute { moves, .. }
            | Instr::Goto { moves, .. }
            | Instr::NextOccurrence { moves, .. } => {
                add_moves(moves, &mut saved);
                *moves = saved[..].into();
            }
            Instr::Try { saves: live, .. }
            | Instr::Trust { saves: live }
            | Instr::Cut { live, .. }
            | Instr::Wake { live } => *live = saved[..].into(),
            Instr::Move { dst, src } if dst == src => self.needed[position] = false,
            _ => {}
        }
    }

    /// Where going to `position` comes out, past dropped instructions and jumps.
    fn destination(&self, mut position: usize) -> usize {
        for _ in 0..self.instrs.len() {
            match self.instrs.get(position) {
                Some(Instr::Jump { to }) => position = self.labels[to.index()],
                Some(_) if !self.needed[position] => position += 1,
                _ => break,
            }
        }
        position
    }

    /// Drops jumps to where control would fall anyway. A jump to the procedure's last step becomes that step.
    fn simplify_jumps(&mut self) {
        let mut following = self.instrs.len();
        for position in (0..self.instrs.len()).rev() {
            if self.needed[position] && matches!(self.instrs[position], Instr::Jump { .. }) {
                let destination = self.destination(position);
                match self.instrs.get(destination) {
                    _ if destination == following => self.needed[position] = false,
                    Some(
                        last @ (Instr::Proceed
                        | Instr::Execute { .. }
                        | Instr::NextOccurrence { .. }),
                    ) => self.instrs[position] = last.clone(),
                    _ => {}
                }
            }
            if self.needed[position] {
                following = position;
            }
        }
    }
}

/// Adds the moves, as pairs of destination and source, that bring `args` to the first registers.
fn add_moves(args: &[Reg], moves: &mut Regs) {
    let mut waiting = SmallVec::<[(Reg, Reg); 12]>::new();
    for (dst, &src) in (0_usize..).map(Reg::new).zip(args).filter(|&(dst, &src)| dst != src) {
        waiting.push((dst, src));
    }
    while let Some(&(blocked, _)) = waiting.first() {
        match waiting.iter().position(|(dst, _)| waiting.iter().all(|(_, src)| src != dst)) {
            Some(free) => <[Reg; 2]>::from(waiting.swap_remove(free))
                .into_iter()
                .for_each(|reg| moves.push(reg)),
            None => {
                moves.extend([Reg::SPARE, blocked]);
                waiting
                    .iter_mut()
                    .filter(|(_, src)| *src == blocked)
                    .for_each(|(_, src)| *src = Reg::SPARE);
            }
        }
    }
}

impl Builder<'_> {
    /// Places the procedure in the code area, and gives its address.
    pub fn link(self) -> Result<Address, TooLarge> {
        self.link_range().map(|range| Address::of(range.start as usize))
    }

    pub(super) fn link_range(self) -> Result<Range<u32>, TooLarge> {
        if self.registers > MAX_VALUES {
            return Err(TooLarge);
        }
        let mut procedure =
            Procedure::new(self.ops, self.labels as usize, self.parameters, self.registers);
        procedure.find_reachable();
        let may_shorten = if procedure.widest + procedure.values < 64 * FEW_WORDS {
            procedure.allocate::<FEW_WORDS>(&self.levels)
        } else {
            procedure.allocate::<{ REGISTERS / 64 }>(&self.levels)
        };
        procedure.simplify_jumps();

        let mut offsets = Vec::with_capacity(procedure.needed.len() + 1);
        offsets.push(0);
        offsets.extend(procedure.needed.iter().scan(0, |count, &needed| {
            *count += u32::from(needed);
            Some(*count)
        }));
        let count = offsets[procedure.instrs.len()];
        // A label at a failure or at a bare jump to other code stands for that.
        let targets: Vec<Result<u32, Address>> = (procedure.labels.iter())
            .map(|&position| procedure.destination(position))
            .map(|position| match procedure.instrs.get(position) {
                None | Some(Instr::Fail) => Err(Address::FAIL),
                Some(Instr::Goto { to, moves }) if moves.is_empty() => Err(*to),
                Some(_) => Ok(offsets[position]),
            })
            .collect();
        let start = self.machine.code.place(count as usize, |start| {
            let kept =
                procedure.instrs.into_iter().zip(procedure.needed).filter(|&(_, needed)| needed);
            kept.map(move |(mut instr, _)| {
                if let Some(label) = instr.target() {
                    *label = targets[label.index()].map_or_else(
                        |outside| outside,
                        |offset| Address::of(start.index() + offset as usize),
                    );
                }
                instr.shortened().filter(|_| may_shorten).unwrap_or(instr)
            })
        });
        Ok(start.index() as u32..start.index() as u32 + count)
    }
}
