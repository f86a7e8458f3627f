//! The propagators of quotients and remainders.
//!
//! Each takes the negative and the positive divisors apart, and treats the negative ones as
//! positive ones with the dividend negated.

use crate::{Domain, Int, Interval, Result, Status, Store};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rounding {
    TowardsZero,
    Down,
}

impl Rounding {
    /// The bounds of the quotients of `dividends` by positive `divisors`.
    fn quotients(self, Interval { min, max }: &Interval, divisors: &Interval) -> Interval {
        let divide = if self == Rounding::Down { Int::div_floor } else { Int::div_trunc };
        Interval::new(
            divide(min, if min.is_negative() { &divisors.min } else { &divisors.max }),
            divide(max, if max.is_negative() { &divisors.max } else { &divisors.min }),
        )
    }

    /// The bounds of the dividends that give `quotients` with positive `divisors`.
    fn dividends(self, Interval { min, max }: &Interval, divisors: &Interval) -> Interval {
        let times_divisors = |quotient: &Int| divisors.scaled(quotient);
        let least = if self == Rounding::Down || min.is_positive() {
            times_divisors(min).min
        } else {
            times_divisors(&min.previous()).min.next()
        };
        let most = if self == Rounding::TowardsZero && max.is_negative() {
            times_divisors(max).max
        } else {
            times_divisors(&max.next()).max.previous()
        };
        Interval::new(least, most)
    }
}

/// `x / y = z`, rounded.
pub(crate) fn quotient<S: Store>(
    store: &mut S,
    [x, y, z]: [S::Var; 3],
    rounding: Rounding,
) -> Result<Status> {
    store.remove(y, &Int::ZERO)?;
    let [xs, ys, zs] = [x, y, z].map(|var| store.bounds(var));
    let mut supported: [Vec<Interval>; 3] = Default::default();
    for (is_negative, mut divisors) in ys.signed_parts() {
        let dividends = xs.negated_if(is_negative);
        let quotients = rounding.quotients(&dividends, &divisors).intersection(&zs);
        if quotients.is_empty() {
            continue;
        }
        let dividends = rounding.dividends(&quotients, &divisors).intersection(&dividends);
        if dividends.is_empty() {
            continue;
        }
        if rounding == Rounding::TowardsZero || !dividends.min.is_negative() {
            let (xs, zs) = (dividends.magnitudes(), quotients.magnitudes());
            let most = if zs.min.is_zero() { Int::PosInf } else { xs.max.div_trunc(&zs.min) };
            let least = xs.min.div_trunc(&zs.max.next()).next();
            divisors = divisors.intersection(&Interval::new(least, most));
        }
        supported[0].push(dividends.negated_if(is_negative));
        supported[1].push(divisors.negated_if(is_negative));
        supported[2].push(quotients);
    }
    for (var, parts) in [x, y, z].into_iter().zip(supported) {
        store.intersect(var, &parts.into_iter().collect())?;
    }
    Ok(Status::entailed_if(ys.value().is_some() && zs.value().is_some()))
}

/// `x mod y = z`.
pub(crate) fn modulo<S: Store>(store: &mut S, [x, y, z]: [S::Var; 3]) -> Result<Status> {
    store.remove(y, &Int::ZERO)?;
    let [xs, ys, zs] = [x, y, z].map(|var| store.bounds(var));
    let mut supported: [Vec<Interval>; 3] = Default::default();
    for (is_negative, divisors) in ys.signed_parts() {
        let (xs, zs) = (xs.negated_if(is_negative), zs.negated_if(is_negative));
        if let Some(narrowed) = modulo_bounds(xs, divisors, &zs) {
            for (parts, part) in supported.iter_mut().zip(narrowed) {
                parts.push(part.negated_if(is_negative));
            }
        }
    }
    for (var, parts) in [x, y, z].into_iter().zip(supported) {
        store.intersect(var, &parts.into_iter().collect())?;
    }
    Ok(Status::Active)
}

/// The bounds of dividends, positive divisors and remainders that fit together, if some do.
fn modulo_bounds(mut xs: Interval, mut ys: Interval, zs: &Interval) -> Option<[Interval; 3]> {
    let most = if xs.min.is_negative() { &Int::PosInf } else { &xs.max };
    let mut zs = zs.intersection(&Interval::new(Int::ZERO, most.min(&ys.max.previous()).clone()));
    if zs.is_empty() {
        return None;
    }
    // The divisor divides `x - z`, and so is no larger, unless that is 0.
    let gaps = Interval::new(&xs.min - &zs.max, &xs.max - &zs.min).magnitudes();
    let most = if gaps.min.is_zero() { Int::PosInf } else { gaps.max };
    ys = ys.intersection(&Interval::new(zs.min.next(), most));
    if let Some(divisor) = ys.value() {
        if xs.min.is_finite() && !zs.contains(&xs.min.modulo(divisor)) {
            xs.min = &xs.min + &(&zs.min - &xs.min).modulo(divisor);
        }
        if xs.max.is_finite() && !zs.contains(&xs.max.modulo(divisor)) {
            xs.max = &xs.max - &(&xs.max - &zs.max).modulo(divisor);
        }
        if xs.is_finite() && xs.min.div_floor(divisor) == xs.max.div_floor(divisor) {
            zs = zs.intersection(&Interval::new(xs.min.modulo(divisor), xs.max.modulo(divisor)));
        }
    }
    Some([xs, ys, zs]).filter(|all| !all.iter().any(Interval::is_empty))
}

/// `x rem y = z`, which is `abs(x) mod abs(y) = abs(z)` where `z` has the sign of `x`.
pub(crate) fn remainder<S: Store>(store: &mut S, [x, y, z]: [S::Var; 3]) -> Result<Status> {
    store.remove(y, &Int::ZERO)?;
    let [xs, ys, zs] = [x, y, z].map(|var| store.bounds(var));
    let divisors = ys.magnitudes().intersection(&Interval::new(Int::ONE, Int::PosInf));
    let mut supported: [Vec<Interval>; 3] = Default::default();
    for is_negative in [true, false] {
        let naturals = Interval::new(Int::ZERO, Int::PosInf);
        let xs = xs.negated_if(is_negative).intersection(&naturals);
        if !xs.is_empty()
            && let Some([xs, ys, zs]) =
                modulo_bounds(xs, divisors.clone(), &zs.negated_if(is_negative))
        {
            supported[0].push(xs.negated_if(is_negative));
            supported[1].extend([ys.negated(), ys]);
            supported[2].push(zs.negated_if(is_negative));
        }
    }
    for (var, parts) in [x, y, z].into_iter().zip(supported) {
        store.intersect(var, &parts.into_iter().collect::<Domain>())?;
    }
    Ok(Status::Active)
}
