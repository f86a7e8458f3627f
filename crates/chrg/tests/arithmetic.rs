//! Operations that mix big integers and floats, held against exact arithmetic on fractions.

use chrg::Engine;
use dashu_int::IBig;

/// A fraction whose denominator is positive.
#[derive(Clone, Debug)]
struct Exact(IBig, IBig);

impl Exact {
    fn of_float(value: f64) -> Exact {
        let (field, fraction) = (value.to_bits() >> 52 & 0x7FF, value.to_bits() & ((1 << 52) - 1));
        let digits =
            IBig::from(fraction | u64::from(field > 0) << 52) << (field.max(1) - 1) as usize;
        Exact(if value < 0.0 { -digits } else { digits }, IBig::ONE << 1074)
    }

    fn quotient(dividend: IBig, divisor: IBig) -> Exact {
        if divisor < IBig::ZERO { Exact(-dividend, -divisor) } else { Exact(dividend, divisor) }
    }

    /// Its distance from a float, times a factor that is the same for all floats. Infinity counts
    /// as the power of two after the largest float.
    fn distance(&self, value: f64) -> IBig {
        let other = Exact::of_float(value);
        let difference = &self.0 * other.1 - other.0 * &self.1;
        difference.clone().max(-difference)
    }

    /// Whether it rounds to `value`, with ties to even.
    fn rounds_to(&self, value: f64) -> bool {
        [value.next_up(), value.next_down()].into_iter().filter(|&other| other != value).all(
            |other| {
                let order = self.distance(value).cmp(&self.distance(other));
                order.is_lt() || order.is_eq() && value.to_bits().is_multiple_of(2)
            },
        )
    }
}

/// Integers of all sizes, often next to a power of two or halfway between two floats.
fn integer(random: &mut fastrand::Rng) -> IBig {
    let bits = [1, 8, 53, 54, 61, 64, 200, 1023, 1024, 1025, 1100, 2200][random.usize(..12)];
    let digits = IBig::from(random.u64(1..) >> (random.u32(..2) * 10) | 1);
    let magnitude = match random.u8(..3) {
        0 => (IBig::ONE << bits) + random.i8(-1..=1),
        _ => ((digits << bits) >> 64) + random.u8(..3),
    };
    magnitude.max(IBig::ONE) * if random.bool() { 1 } else { -1 }
}

/// The value of an expression, with an overflow as an infinity of that sign.
fn float(engine: &mut Engine, expression: &str, sign: f64) -> f64 {
    let goal = format!(
        "catch(X is {expression}, error(evaluation_error(float_overflow), _), X = overflow)"
    );
    let answer = engine.once(goal).unwrap().unwrap();
    answer["X"].to::<f64>().unwrap_or(f64::INFINITY.copysign(sign))
}

fn sign(value: &IBig) -> f64 {
    if *value < IBig::ZERO { -1.0 } else { 1.0 }
}

#[test]
fn quotients_and_negative_powers_are_rounded_once() {
    let (mut engine, mut random) = (Engine::new(), fastrand::Rng::with_seed(1));
    for _ in 0..600 {
        let (left, right) = (integer(&mut random), integer(&mut random));
        let found =
            float(&mut engine, &format!("float(({left}) / ({right}))"), sign(&left) * sign(&right));
        assert!(Exact::quotient(left.clone(), right.clone()).rounds_to(found), "{left} / {right}");
        let exponent = random.usize(1..20);
        let found = float(&mut engine, &format!("float(({left}) ** -{exponent})"), 1.0);
        assert!(
            Exact::quotient(IBig::ONE, left.pow(exponent)).rounds_to(found),
            "{left} ** -{exponent}"
        );
    }
}

#[test]
fn an_integer_beside_a_float_is_rounded_and_then_the_result() {
    let (mut engine, mut random) = (Engine::new(), fastrand::Rng::with_seed(2));
    for _ in 0..400 {
        let big = integer(&mut random);
        let rounded = float(&mut engine, &format!("float({big})"), sign(&big));
        assert!(Exact(big.clone(), IBig::ONE).rounds_to(rounded), "{big}");
        let other = (random.f64() - 0.5) * 2_f64.powi(random.i32(-300..1000));
        let results = [
            ("+", rounded + other),
            ("-", rounded - other),
            ("*", rounded * other),
            ("/", rounded / other),
        ];
        for (operator, wanted) in results {
            let found = float(&mut engine, &format!("({big}) {operator} ({other:.17e})"), wanted);
            assert_eq!(found, wanted, "{big} {operator} {other}");
        }
        assert_eq!(engine.run(format!("({big}) < ({other:.17e})")).unwrap(), rounded < other);
        assert!(engine.run(format!("({big}) < inf, ({big}) > -inf")).unwrap());
        let Exact(digits, scale) = Exact::of_float(other);
        assert!(
            engine.run(format!("X is truncate({other:.17e}), X == {}", digits / scale)).unwrap()
        );
    }
}
