//! The native half of library(clpfd): its variables, propagators and queue, on the heap.
//!
//! Invariant: between two calls of a built-in, all that the solver knows is in the attributes of
//! variables, as ordinary terms. Backtracking, the collector and `findall/3` need no code for it.
//!
//! A built-in that propagates ends in an argument `Pending`. When propagation takes long, it stops
//! and lists there the propagators that have yet to run, and the library passes them to
//! `'$fd_resume'/2`. In between, the machine collects garbage and keeps its limits.

mod constants;
mod domains;
mod expressions;
mod labeling;
mod names;
mod propagators;
mod queue;
mod variables;

use crate::runtime::Context;
use chrg_fd::{Int, Stop, Store};
use chrg_wam::{Cell, Exception, Functor, Machine, Result};
use names::Names;

builtins! {
    "$fd_relate"/5 => relate,
    "$fd_in"/3 => |cx, [vars, range, pending]| {
        let vars = cx.list_arg(vars)?;
        propagate(cx, pending, |solver| {
            let domain = solver.read_domain(range)?;
            vars.iter().try_for_each(|&var| solver.operand(var).map(drop))?;
            vars.iter().try_for_each(|&var| solver.intersect(var, &domain))?;
            vars.iter().for_each(|&var| _ = solver.declare(var));
            Ok(())
        })
    },
    "$fd_post"/2 => |cx, [constraint, pending]| propagate(cx, pending, |solver| solver.post(constraint)),
    "$fd_unified"/3 => |cx, [attribute, value, pending]| {
        propagate(cx, pending, |solver| solver.unified(attribute, value))
    },
    "$fd_resume"/2 => |cx, [waiting, pending]| {
        let waiting = cx.list_arg(waiting)?;
        with_solver(cx, |solver| {
            waiting.into_iter().for_each(|propagator| solver.schedule(propagator));
            solver.finish(pending, solver.machine.heap.top())
        })
    },
    "$fd_bounds"/3 => |cx, [var, min, max]| {
        with_solver(cx, |solver| {
            let var = solver.operand(var)?;
            let bounds = solver.bounds(var);
            Ok(solver.answer(min, &bounds.min) && solver.answer(max, &bounds.max))
        })
    },
    "$fd_size"/2 => |cx, [var, size]| {
        with_solver(cx, |solver| {
            let var = solver.operand(var)?;
            Ok(solver.answer(size, &solver.size(var)))
        })
    },
    "$fd_degree"/2 => |cx, [var, degree]| {
        with_solver(cx, |solver| {
            let var = solver.operand(var)?;
            Ok(solver.answer(degree, &solver.degree(var).into()))
        })
    },
    "$fd_domain"/2 => |cx, [var, intervals]| {
        with_solver(cx, |solver| {
            let var = solver.operand(var)?;
            Ok(solver.answer_intervals(intervals, &solver.domain(var)))
        })
    },
    "$fd_intervals"/2 => |cx, [range, intervals]| {
        with_solver(cx, |solver| {
            let domain = solver.read_domain(range)?;
            Ok(solver.answer_intervals(intervals, &domain))
        })
    },
    "$fd_select"/4 => |cx, args| with_solver(cx, |solver| solver.select(args)),
}

/// What an engine keeps for the solver. The queue and the buffers are empty between built-ins.
#[derive(Clone)]
struct State {
    names: Names,
    /// How many changes to infinite domains this run of propagation has made beyond their own share.
    infinite_changes: usize,
    queue: queue::Queue,
    reader: expressions::Reader,
    terms: Vec<(Int, Cell)>,
    /// The variables that the running built-in has given an attribute.
    declared: Vec<Cell>,
}

/// The variables of a machine, as propagators see them.
struct Solver<'a> {
    machine: &'a mut Machine,
    state: &'a mut State,
}

/// Why a built-in of the solver ends early.
enum Fault {
    Stop(Stop),
    Exception(Exception),
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Fault {
        Fault::Stop(stop)
    }
}

impl From<Exception> for Fault {
    fn from(exception: Exception) -> Fault {
        Fault::Exception(exception)
    }
}

type Outcome<T> = std::result::Result<T, Fault>;

fn with_solver(cx: &mut Context, act: impl FnOnce(&mut Solver) -> Outcome<bool>) -> Result<bool> {
    let Some(state) = cx.system.parts.get_mut::<State>() else {
        let (names, queue, reader) = (Names::new(cx.machine), <_>::default(), <_>::default());
        cx.system.parts.insert(State {
            names,
            infinite_changes: 0,
            queue,
            reader,
            terms: Vec::new(),
            declared: Vec::new(),
        });
        return with_solver(cx, act);
    };
    let mut solver = Solver { machine: cx.machine, state };
    let result = act(&mut solver).or_else(|fault| {
        solver.drain_queue();
        match fault {
            Fault::Stop(Stop::Inconsistent) => Ok(false),
            Fault::Stop(Stop::TooLarge) => Err(solver.machine.resource_error("memory")),
            Fault::Exception(exception) => Err(exception),
        }
    });
    if !state.declared.is_empty() {
        std::mem::take(&mut state.declared).into_iter().for_each(|var| cx.note_attributed(var));
    }
    result
}

/// Makes a `change` to the constraints, and propagates it.
fn propagate(
    cx: &mut Context,
    pending: Cell,
    change: impl FnOnce(&mut Solver) -> Outcome<()>,
) -> Result<bool> {
    with_solver(cx, |solver| {
        let top = solver.machine.heap.top();
        solver.state.infinite_changes = 0;
        change(solver)?;
        solver.finish(pending, top)
    })
}

/// `'$fd_relate'(+Name, +Left, +Right, ?Truth, -Pending)`: Truth is 1 if the two expressions stand
/// in the relation of this name, and else 0. Both expressions must have a value either way.
fn relate(cx: &mut Context, [name, left, right, truth, pending]: [Cell; 5]) -> Result<bool> {
    let name = cx.atom_arg(name)?;
    propagate(cx, pending, |solver| solver.relate(name, left, right, truth))
        .inspect_err(|&exception| cx.blame(exception, Functor::new(name, 2)))
}

impl Solver<'_> {
    /// Lets the limits end a long walk over `term`, which has made `steps` steps and holds `bytes`.
    /// A cyclic term is an error, as it is no term of the `expected` kind.
    #[inline]
    fn check_walk(
        &mut self,
        steps: usize,
        bytes: usize,
        term: Cell,
        expected: &str,
    ) -> Outcome<()> {
        const STEPS_BETWEEN_CHECKS: usize = 1 << 12;
        if steps.is_multiple_of(STEPS_BETWEEN_CHECKS) {
            if steps == STEPS_BETWEEN_CHECKS && self.machine.heap.is_cyclic(term) {
                return Err(self.machine.domain_error(expected, term).into());
            }
            self.machine.check_clock()?;
            self.machine.reserve(bytes)?;
        }
        Ok(())
    }
}
