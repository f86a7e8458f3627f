//! Rust closures as predicates. `lib/system/closures.pl` backtracks over their answers.
//!
//! The machine does not tell when a call is cut. So each call notes how many choice points there
//! were when it began, and is dropped once there are that few again.

use super::engine::system_goal;
use super::reasons::journal;
use super::run::Run;
use super::transfer::{Copier, Scope};
use super::{Engine, Error, Exception, Term};
use chrg_prolog::builtins;
use chrg_prolog::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{self as wam, Cell, Definition, Functor, Place};
use std::sync::Arc;

builtins! {
    "$call_closure"/4 => call_closure,
    "$closure_answer"/4 => closure_answer,
}

pub(crate) type Replies = Box<dyn Iterator<Item = Result<Term, Exception>> + Send>;
pub(crate) type Closure = Arc<dyn Fn(&[Term]) -> Result<Replies, Exception> + Send + Sync>;

struct Call {
    level: usize,
    functor: Functor,
    /// The variables in its arguments.
    variables: Vec<Term>,
    /// Its further answers, each as a list of arguments.
    replies: Replies,
}

/// The closures of an engine, and the calls to them that may be under way.
#[derive(Default)]
pub(crate) struct Closures {
    defined: Vec<(Functor, Closure)>,
    calls: Vec<Call>,
}

impl Clone for Closures {
    fn clone(&self) -> Closures {
        Closures { defined: self.defined.clone(), calls: Vec::new() }
    }
}

impl Closures {
    /// Drops the calls that are over, now that there are only `level` choice points.
    pub(super) fn forget_from(&mut self, level: usize) {
        while self.calls.pop_if(|call| call.level >= level).is_some() {}
    }

    fn add(&mut self, functor: Functor, closure: Closure) -> usize {
        let earlier = self.defined.iter().position(|&(other, _)| other == functor);
        let number = earlier.unwrap_or(self.defined.len());
        self.defined.splice(number..number + usize::from(earlier.is_some()), [(functor, closure)]);
        number
    }
}

impl Engine {
    /// Defines the predicate `name/N` by a closure, in place of any clauses that it has. Goals,
    /// guards and rule bodies call it like any other.
    ///
    /// The closure takes the arguments of a call and gives its answers, each of which is unified
    /// with those arguments: an `Option` for a predicate with one answer at most, and any iterator
    /// for one with several. Answers are taken only on backtracking, so they may be endless. An
    /// `Err` is thrown, and `?` turns a failed conversion into a type error.
    ///
    /// ```
    /// use chrg::{Engine, Term};
    ///
    /// let mut engine = Engine::new();
    /// engine.define("shout", |[word, _]| {
    ///     let loud = word.to::<String>()?.to_uppercase();
    ///     Ok(Some([word, loud.into()]))
    /// })?;
    /// engine.define("square", |[_]| Ok((1_u64..).map(|n| [Term::from(n * n)])))?;
    ///
    /// let answer = engine.once("shout(hey, Loud), square(N), N > 50")?.unwrap();
    /// assert_eq!(answer.to_string(), "Loud = 'HEY', N = 64");
    /// assert!(engine.run("catch(shout(1, _), error(type_error(atom, 1), _), true)")?);
    /// # Ok::<(), chrg::Error>(())
    /// ```
    ///
    /// It is an error if the name is that of an ISO built-in or a constraint.
    pub fn define<const N: usize, I>(
        &mut self,
        name: &str,
        closure: impl Fn([Term; N]) -> Result<I, Exception> + Send + Sync + 'static,
    ) -> Result<(), Error>
    where
        I: IntoIterator<Item = [Term; N], IntoIter: Send + 'static>,
    {
        let closure: Closure = Arc::new(move |args| {
            let answers = closure(std::array::from_fn(|position| args[position].clone()))?;
            Ok(Box::new(answers.into_iter().map(|answer| Ok(Term::list(answer)))))
        });
        self.define_closure(name, N, closure)
    }

    /// As [`define`](Self::define), for an arity that is known only at run time. Each answer has
    /// that many terms, and may instead be an `Err`, which is thrown when its turn comes.
    ///
    /// ```
    /// use chrg::Term;
    ///
    /// let mut engine = chrg::Engine::new();
    /// for arity in 2..5 {
    ///     engine.define_with_arity("same", arity, |args| Ok([Ok(vec![args[0].clone(); args.len()])]))?;
    /// }
    /// assert_eq!(engine.once("same(a, X, Y)")?.unwrap()["Y"], Term::atom("a"));
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn define_with_arity<I>(
        &mut self,
        name: &str,
        arity: usize,
        closure: impl Fn(&[Term]) -> Result<I, Exception> + Send + Sync + 'static,
    ) -> Result<(), Error>
    where
        I: IntoIterator<Item = Result<Vec<Term>, Exception>, IntoIter: Send + 'static>,
    {
        let checked = move |answer: Result<Vec<Term>, Exception>| {
            let terms = answer?;
            if terms.len() == arity {
                return Ok(Term::list(terms));
            }
            let domain = Term::compound("answer_of_arity", [arity]);
            let formal = Term::compound("domain_error", [domain, Term::list(terms)]);
            Err(Term::compound("error", [formal, Term::var("_")]).into())
        };
        let closure: Closure =
            Arc::new(move |args| Ok(Box::new(closure(args)?.into_iter().map(checked))));
        self.define_closure(name, arity, closure)
    }

    fn define_closure(&mut self, name: &str, arity: usize, closure: Closure) -> Result<(), Error> {
        self.runtime.system.has_changed = true;
        let run = &mut Run::open(self.ready(), |cx| match define(cx, name, arity, closure) {
            Ok(()) => Ok([Cell::atom(Atom::TRUE), Cell::NIL]),
            Err(exception) => Err(Error::of_exception(cx, exception)),
        });
        run.advance().map(drop)
    }
}

/// Gives `name/arity` the one clause `Head :- '$closure'(Number, Arguments)`.
fn define(cx: &mut Context, name: &str, arity: usize, closure: Closure) -> wam::Result<()> {
    if arity > Functor::MAX_ARITY {
        return Err(cx.representation_error("max_arity"));
    }
    let args: Vec<Cell> = (0..arity).map(|_| cx.heap.new_var()).collect();
    let head = cx.compound(name, &args);
    let (module, head, functor) = cx.callable_arg(Atom::USER, head)?;
    let pred = cx.database.predicate(module, functor);
    if cx.is_protected(functor) || cx.store.find(module, functor).is_some() {
        let indicator = cx.indicator(functor);
        return Err(cx.permission_error("modify", "static_procedure", indicator));
    }
    cx.database.clauses_of(pred).into_iter().for_each(|clause| cx.machine.erase(clause));
    cx.database.define(pred, Definition::Static);
    let parts = [
        Cell::count(cx.system.parts.or_default::<Closures>().add(functor, closure)),
        cx.heap.list(args),
    ];
    let body = system_goal(cx, "$closure", &parts);
    cx.add_clause(pred, [head, body], Place::Last, 0).map(drop)
}

/// `'$call_closure'(+Number, +Arguments, -Call, -Variables)`.
fn call_closure(cx: &mut Context, [number, args, call, variables]: [Cell; 4]) -> wam::Result<bool> {
    let number = cx.natural_arg(number)?;
    let Some((functor, closure)) =
        cx.system.parts.or_default::<Closures>().defined.get(number).cloned()
    else {
        return Ok(false);
    };
    let mut copier = Copier::new(cx);
    let args = copier.copy_each(args);
    let Copier { named, equations, .. } = copier;
    cx.check_conversions()?;
    if !equations.is_empty() {
        return Err(cx.representation_error("acyclic_term"));
    } else if args.len() != functor.arity() {
        return Ok(false);
    }
    let (names, cells): (Vec<Term>, Vec<Cell>) = named.into_iter().unzip();
    let replies = match journal::call(cx.system, (number, &closure), &args) {
        Ok(replies) => replies,
        Err(exception) => {
            return throw(cx, Scope::of(&names, cells.into_iter()), &exception, functor);
        }
    };
    let (level, closures) = (cx.machine.choice_level(), cx.system.parts.or_default::<Closures>());
    closures.forget_from(level);
    closures.calls.push(Call { level, functor, variables: names, replies });
    let (position, cells) = (Cell::count(closures.calls.len() - 1), cx.heap.list(cells));
    Ok(cx.heap.unify(call, position) && cx.heap.unify(variables, cells))
}

/// `'$closure_answer'(+Call, +Variables, -Arguments, -IsLast)`. It fails when there are no more.
fn closure_answer(
    cx: &mut Context,
    [call, variables, answer, is_last]: [Cell; 4],
) -> wam::Result<bool> {
    let position = cx.natural_arg(call)?;
    let calls = &mut cx.system.parts.or_default::<Closures>().calls;
    let Some(mut call) = calls.drain(position.min(calls.len())..).next() else { return Ok(false) };
    let Some(reply) = call.replies.next() else { return Ok(false) };
    let mut scope = Scope::of(&call.variables, cx.machine.heap.items(variables));
    let reply = match reply {
        Ok(reply) => reply,
        Err(exception) => return throw(cx, scope, &exception, call.functor),
    };
    let has_more = call.replies.size_hint().1 != Some(0);
    calls.extend(has_more.then_some(call));
    let reply = scope.put(cx, &reply)?;
    Ok(cx.heap.unify(answer, reply)
        && cx.heap.unify(is_last, Cell::atom(if has_more { Atom::FALSE } else { Atom::TRUE })))
}

/// Throws what the closure for `functor` has given.
fn throw(
    cx: &mut Context,
    mut scope: Scope,
    thrown: &Exception,
    functor: Functor,
) -> wam::Result<bool> {
    let exception = wam::Exception::Ball(scope.put(cx, thrown.term())?);
    cx.blame(exception, functor);
    Err(exception)
}
