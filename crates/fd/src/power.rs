//! The propagator of powers, with the integer roots and logarithms that it needs.

use crate::store::require;
use crate::{Domain, Function, Int, Interval, Result, Status, Stop, Store};
use dashu_int::ops::UnsignedAbs;

/// A bound of more bits than this is not worth computing.
pub(crate) const MAX_BOUND_BITS: usize = 1 << 16;

/// `base` to a natural `exponent`, unless that must have more than `max_bits` bits.
pub(crate) fn natural_power(base: &Int, exponent: &Int, max_bits: usize) -> Result<Int> {
    if let (Int::Small(base), Int::Small(exponent)) = (base, exponent)
        && let Some(power) = Function::Power.apply_small(*base, *exponent)
    {
        return Ok(Int::Small(power));
    }
    if exponent.is_zero() || *base == Int::ONE {
        return Ok(Int::ONE);
    }
    if base.is_zero() || base.is_unit() {
        return Ok(if exponent.is_finite() && exponent.is_odd() {
            base.clone()
        } else {
            base.abs()
        });
    }
    let (base_bits, base, exponent) = (base.bits(), base.to_big(), exponent.to_usize());
    match (base, exponent) {
        (Some(base), Some(exponent)) if exponent.saturating_mul(base_bits - 1) <= max_bits => {
            Ok(base.pow(exponent).into())
        }
        _ => Err(Stop::TooLarge),
    }
}

/// Bounds on the powers of natural `bases` to natural `exponents`.
fn powers(bases: &Interval, exponents: &Interval) -> Interval {
    let bound = |base, exponent| natural_power(base, exponent, MAX_BOUND_BITS);
    let least = bound(&bases.min, &exponents.min).unwrap_or_else(|_| bases.min.clone());
    let most = bound(&bases.max, &exponents.max).unwrap_or(Int::PosInf);
    // The powers of 0 fall from 1 to 0.
    let least = if bases.min.is_zero() { Int::ZERO } else { least };
    Interval::new(least, if exponents.min.is_zero() { most.max(Int::ONE) } else { most })
}

/// The greatest natural number whose power to a positive `exponent` is at most a natural `power`.
fn floor_root(power: &Int, exponent: &Int) -> Int {
    if let (Int::Small(square), Int::Small(2)) = (power, exponent) {
        return Int::Small(square.isqrt());
    }
    match (power.to_big(), exponent.to_usize().filter(|&exponent| exponent < power.bits())) {
        (Some(power), Some(exponent)) => power.nth_root(exponent).into(),
        (Some(_), None) => power.min(&Int::ONE).clone(),
        (None, _) => Int::PosInf,
    }
}

/// The natural numbers whose powers to a positive `exponent` lie in natural `powers`.
fn roots(powers: &Interval, exponent: &Int) -> Interval {
    let below = powers.min.previous();
    let least = if below.is_negative() { Int::ZERO } else { floor_root(&below, exponent).next() };
    Interval::new(least, floor_root(&powers.max, exponent))
}

/// The greatest exponent that takes a `base` above 1 to at most a positive `power`.
fn floor_log(power: &Int, base: &Int) -> Int {
    match (power.to_big(), base.to_big()) {
        (Some(power), Some(base)) => power.ilog(&base.unsigned_abs()).into(),
        (Some(_), None) => Int::ZERO,
        (None, _) => Int::PosInf,
    }
}

/// `x ^ y = z`.
pub(crate) fn power<S: Store>(store: &mut S, [x, y, z]: [S::Var; 3]) -> Result<Status> {
    if store.value(x) == Some(Int::ONE) {
        return store.assign(z, Int::ONE).map(|()| Status::Entailed);
    }
    if let Some(exponent) = store.value(y) {
        return fixed_exponent(store, x, &exponent, z);
    }
    let may_be_unit = |var| [Int::ONE, Int::MINUS_ONE].iter().any(|it| store.contains(var, it));
    if !(may_be_unit(x) && may_be_unit(z)) {
        store.at_least(y, Int::ZERO)?;
    }
    // A negative exponent gives the magnitude 1, as the exponent 0 does.
    let (xs, ys) = (store.bounds(x), store.bounds(y));
    let bases = xs.magnitudes();
    let exponents = Interval::new(ys.min.max(Int::ZERO), ys.max.max(Int::ZERO));
    let magnitudes = Domain::from(powers(&bases, &exponents));
    let is_signed = xs.min.is_negative();
    store.intersect(z, &if is_signed { magnitudes.with_either_sign() } else { magnitudes })?;

    let results = store.bounds(z).magnitudes();
    if bases.min > Int::ONE {
        store.at_most(y, floor_log(&results.max, &bases.min))?;
    }
    if results.min > Int::ONE {
        require(bases.max > Int::ONE)?;
        store.at_least(y, floor_log(&results.min.previous(), &bases.max).next())?;
    }
    if exponents.min.is_positive() {
        let most = floor_root(&results.max, &exponents.min);
        store.narrow(x, &Interval::new(-&most, most))?;
    }
    Ok(Status::Active)
}

/// `x ^ exponent = z`.
pub(crate) fn fixed_exponent<S: Store>(
    store: &mut S,
    x: S::Var,
    exponent: &Int,
    z: S::Var,
) -> Result<Status> {
    if exponent.is_negative() {
        store.intersect(x, &[Int::MINUS_ONE, Int::ONE].into_iter().collect())?;
    }
    if !exponent.is_positive() || *exponent == Int::ONE {
        if exponent.is_odd() { store.unify(x, z) } else { store.assign(z, Int::ONE) }?;
        return Ok(Status::Entailed);
    }
    let (bases, exponents) = (store.bounds(x), Interval::point(exponent.clone()));
    if !bases.min.is_negative() {
        store.narrow(z, &powers(&bases, &exponents))?;
        return store.narrow(x, &roots(&store.bounds(z), exponent)).map(|()| Status::Active);
    }
    // The image of the members of each sign, which has the same sign if the exponent is odd.
    let is_odd = exponent.is_odd();
    let by_sign = |bounds: Interval, image: &dyn Fn(&Interval) -> Interval| -> Domain {
        let naturals = Interval::new(Int::ZERO, Int::PosInf);
        let part = |is_negative| {
            let part = bounds.negated_if(is_negative).intersection(&naturals);
            (!part.is_empty()).then(|| image(&part).negated_if(is_negative && is_odd))
        };
        [true, false].into_iter().filter_map(part).collect()
    };
    store.intersect(z, &by_sign(bases, &|bases| powers(bases, &exponents)))?;
    let was_fixed = store.value(z).is_some();
    let bases = by_sign(store.bounds(z), &|results| roots(results, exponent));
    store.intersect(x, &if is_odd { bases } else { bases.with_either_sign() })?;
    Ok(Status::entailed_if(was_fixed))
}
