//! Guards with arithmetic on integers and floats, which the reference does not have. Here the engine
//! without screens is the reference.

use crate::on_engine;
use crate::program::joined;
use chrg::Engine;
use fastrand::Rng;

const ODD_NUMBERS: [&str; 7] =
    ["9007199254740992", "9007199254740993", "4611686018427387905", "1.0e17", "-0.0", "0", "(1+2)"];

fn pick<'t>(rng: &mut Rng, items: &[&'t str]) -> &'t str {
    items[rng.usize(..items.len())]
}

fn number(rng: &mut Rng, has_floats: bool) -> String {
    match rng.u32(..40) {
        0 => pick(rng, &ODD_NUMBERS).to_owned(),
        1..16 if has_floats => format!("{:?}", f64::from(rng.i32(-20..20)) / 4.0 + 0.1),
        _ => rng.i32(1..9).to_string(),
    }
}

fn expression(rng: &mut Rng, variables: &[&str], has_floats: bool, depth: u32) -> String {
    let operand = |rng: &mut Rng| expression(rng, variables, has_floats, depth - 1);
    match rng.u32(..if depth == 0 { 5 } else { 14 }) {
        0 => format!("({})", number(rng, has_floats)),
        1..5 => pick(rng, variables).to_owned(),
        5 => format!("{}({})", pick(rng, &["abs", "-", "sign"]), operand(rng)),
        6 if has_floats => format!("sqrt(abs({}))", operand(rng)),
        7 => format!("{}({},{})", pick(rng, &["min", "max"]), operand(rng), operand(rng)),
        8 => format!("({} {} 3)", operand(rng), if has_floats { "/" } else { "mod" }),
        _ => format!("({} {} {})", operand(rng), pick(rng, &["+", "-", "*"]), operand(rng)),
    }
}

fn program(rng: &mut Rng) -> String {
    let (has_floats, key) = (rng.bool(), pick(rng, &["K", "_"]));
    let (heads, parts) = match rng.u32(..3) {
        0 => (format!("item(I,{key},A,B-C), item(J,{key},X,Y-Z)"), ""),
        1 => (format!("item(I,{key},A,P), item(J,{key},X,Q)"), "P = B-C, Y-Z = Q, "),
        _ => (format!("item(I,{key},A,B-C), item(J,{key},X,Q)"), "Q = Y-Z, "),
    };
    let variables = ["A", "B", "C", "X", "Y", "Z", "D"];
    let definition = expression(rng, &variables[..6], has_floats, 2);
    let comparisons = (0..rng.u32(1..4)).map(|_| {
        let [left, right] = [2, 1].map(|depth| expression(rng, &variables, has_floats, depth));
        format!("{left} {} {right}", pick(rng, &["<", "=<", ">", ">=", "=:=", "=\\="]))
    });
    let comparisons = joined(comparisons, ", ");
    let items = (0..24).map(|id| {
        let [whole, from, to] = [(); 3].map(|()| number(rng, has_floats));
        format!("item({id},{},{whole},({from})-({to}))", id % 2)
    });
    format!(
        ":- chr_constraint item/4.\n:- style_check(-singleton).\n\
         {heads} ==> {parts}D is {definition}, {comparisons} | write(I-J), nl.\nquery :- {}.\n",
        joined(items, ", ")
    )
}

#[test]
fn a_screen_rules_out_only_what_the_guard_would() {
    let (engine, mut firing) = (Engine::new(), 0);
    let query = "catch(with_output_to(atom(Output), query), error(_, _), Output = error)";
    for seed in 0..400 {
        let text = program(&mut Rng::with_seed(seed));
        let [expected, found] = ["off", "on"].map(|state| {
            on_engine(&engine, &format!(":- chr_option(screens, {state}).\n{text}"), query)
        });
        // A candidate that is ruled out does not run the rest of its guard, which may have raised the error.
        if expected != "error" {
            assert_eq!(found, expected, "seed {seed}:\n{text}");
            firing += usize::from(!found.is_empty());
        }
    }
    assert!(firing > 150, "only {firing} programs fired");
}
