//! The propagators of products, minima, maxima and magnitudes.

use crate::power::MAX_BOUND_BITS;
use crate::{Domain, Int, Interval, Result, Status, Store};

/// `x * y = z`.
pub(crate) fn times<S: Store>(store: &mut S, [x, y, z]: [S::Var; 3]) -> Result<Status> {
    for (factor, other) in [(x, y), (y, x)] {
        match store.value(factor) {
            Some(Int::Small(0)) => return store.assign(z, Int::ZERO).map(|()| Status::Entailed),
            Some(Int::Small(1)) => return store.unify(other, z).map(|()| Status::Entailed),
            _ if store.same(factor, z) && !store.contains(z, &Int::ZERO) => {
                return store.assign(other, Int::ONE).map(|()| Status::Entailed);
            }
            _ => {}
        }
    }
    let (xs, ys) = (store.bounds(x), store.bounds(y));
    if xs.bits().min(ys.bits()) <= MAX_BOUND_BITS {
        store.narrow(z, &xs.product(&ys))?;
    }
    let may_be_zero = store.contains(z, &Int::ZERO);
    for (factor, other) in [(x, y), (y, x)] {
        if !may_be_zero {
            store.remove(factor, &Int::ZERO)?;
        }
        if !(may_be_zero && store.contains(other, &Int::ZERO)) {
            narrow_factor(store, factor, &store.bounds(other), &store.bounds(z))?;
        }
    }
    Ok(Status::Active)
}

/// Keeps the values of `factor` that give one of `products` with one of `others` that is not 0.
fn narrow_factor<S: Store>(
    store: &mut S,
    factor: S::Var,
    others: &Interval,
    products: &Interval,
) -> Result<()> {
    let quotients = |Interval { min, max }: &Interval, divisors: &Interval| {
        let (least, most) = (&divisors.min, &divisors.max);
        Interval::new(
            min.div_ceil(if min.is_negative() { least } else { most }),
            max.div_floor(if max.is_negative() { most } else { least }),
        )
    };
    if others.min.is_positive() {
        return store.narrow(factor, &quotients(products, others));
    }
    let parts = others.signed_parts();
    let parts =
        parts.map(|(is_negative, part)| quotients(&products.negated_if(is_negative), &part));
    store.intersect(factor, &parts.collect())
}

/// `min(x, y) = z`, or with the order reversed `max(x, y) = z`.
pub(crate) fn minimum<S: Store>(
    store: &mut S,
    [x, y, z]: [S::Var; 3],
    is_reversed: bool,
) -> Result<Status> {
    let bounds = |store: &S, var| store.bounds(var).negated_if(is_reversed);
    let (xs, ys) = (bounds(store, x), bounds(store, y));
    let least = Interval::new((&xs.min).min(&ys.min).clone(), (&xs.max).min(&ys.max).clone());
    store.narrow(z, &least.negated_if(is_reversed))?;
    let zs = bounds(store, z);
    for (var, values, others) in [(x, &xs, &ys), (y, &ys, &xs)] {
        store.narrow(var, &Interval::new(zs.min.clone(), Int::PosInf).negated_if(is_reversed))?;
        if values.max <= others.min || zs.max < others.min || store.same(x, y) {
            return store.unify(var, z).map(|()| Status::Entailed);
        }
    }
    Ok(Status::Active)
}

/// `abs(x) = z`.
pub(crate) fn absolute<S: Store>(store: &mut S, x: S::Var, z: S::Var) -> Result<Status> {
    let naturals = Domain::from(Interval::new(Int::ZERO, Int::PosInf));
    store.intersect(z, &store.domain(x).with_either_sign().intersection(&naturals))?;
    store.intersect(x, &store.domain(z).with_either_sign())?;
    Ok(Status::entailed_if(store.value(z).is_some()))
}
