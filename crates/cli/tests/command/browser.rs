//! The pages of `--format html`, in headless Chromium.
//!
//! Without Chromium on the PATH these tests check nothing and say so, unless `CI` is set.

use crate::Folder;
use std::os::unix::fs::MetadataExt;
use std::process::Command;

const GRAMMAR: &str = "\
abducibles seen/1.
grammar_symbols n/0, odd/1.
[W] ::> memberchk(W, [toy,car,shop]) | n.
n, n ::> n.
[W] ::> sub_atom(W, 0, 1, _, <) | {seen(W)}, odd(W).
";

/// Clicks as a user would, and leaves what it sees in the page's title.
const VISIT: &str = r#"<script>
const [first, second] = document.querySelectorAll("section");
const texts = (section, selector) => [...section.querySelectorAll(selector)].map(each => each.textContent).join(" ");
const tree = section => texts(section, ".position") + ": " + texts(section, "svg text");
const seen = [tree(first)];
first.querySelector("[title='next tree']").click();
seen.push(tree(first));
first.querySelector("[title^='<1> n <3>']").click();
seen.push(tree(first), texts(second, ".word"), texts(second, ".abducibles li"), tree(second));
second.querySelector(".node").click();
seen.push(texts(second, "svg .leaf"), `ran: ${window.ran}`, `images: ${document.images.length}`);
document.title = encodeURIComponent(JSON.stringify(seen));
</script>"#;

/// The page's title once its scripts have run, or `None` if there is no Chromium.
fn title(folder: &Folder) -> Option<String> {
    let is_root = folder.0.path().metadata().unwrap().uid() == 0;
    let mut chromium = Command::new("chromium");
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
    ]);
    chromium.args(["--disable-background-networking", "--disable-component-update", "--dump-dom"]);
    chromium.args(is_root.then_some("--no-sandbox"));
    chromium.arg(format!("--user-data-dir={}", folder.0.path().join("profile").display()));
    let done = chromium
        .arg(format!("file://{}", folder.0.path().join("page.html").display()))
        .output()
        .ok()?;
    let page = String::from_utf8(done.stdout).unwrap();
    Some(page.split_once("<title>").unwrap().1.split_once("</title>").unwrap().0.to_owned())
}

fn percent_decoded(text: &str) -> Vec<u8> {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap());
    for piece in pieces {
        bytes.push(u8::from_str_radix(&piece[..2], 16).unwrap());
        bytes.extend(piece[2..].bytes());
    }
    bytes
}

/// What the script at the end of `page` has seen.
fn visit(folder: &Folder, page: String) -> Option<Vec<String>> {
    folder.write("page.html", page);
    let Some(title) = title(folder) else {
        assert!(std::env::var_os("CI").is_none(), "CI needs Chromium");
        eprintln!("not run: there is no chromium on the PATH");
        return None;
    };
    Some(serde_json::from_slice(&percent_decoded(&title)).unwrap())
}

#[test]
fn trees_come_on_a_click_and_words_stay_text() {
    let folder = Folder::with(&[("g.chrg", GRAMMAR)]);
    let hostile = "</script><script>ran=1</script><img/src=x>";
    let arguments = ["parse", "g.chrg", "--tokens", "space", "--start", "n", "--format", "html"];
    let page = folder.pipe(&arguments, format!("toy car shop\n{hostile}\n"));
    assert_eq!((page.status, &*page.errors), (0, ""));
    let Some(seen) = visit(&folder, page.output + VISIT) else { return };
    let mut trees = [&seen[0][8..], &seen[1][8..]];
    trees.sort_unstable();
    assert_eq!([&seen[0][..8], &seen[1][..8]], ["1 of 2: ", "2 of 2: "]);
    assert_eq!(trees, ["n n n toy n car n shop", "n n toy n n car n shop"]);
    let abducible = format!("seen('{hostile}')");
    let rest = [
        "1 of 1: n n car n shop",
        hostile,
        &abducible,
        "click a node: ",
        hostile,
        "ran: undefined",
        "images: 0",
    ];
    assert_eq!(seen[2..], rest);
}

#[test]
fn a_long_sentence_wraps_and_a_click_tells_why() {
    const VISIT: &str = r#"<script>
    const chart = document.querySelector(".chart"), lines = [...chart.children];
    const fits = lines.length > 1 && lines.every(line => line.scrollWidth <= chart.clientWidth);
    const seen = [`${fits}`, `${chart.querySelectorAll(".word").length}`, `${new Set([...chart.querySelectorAll(".node")].map(node => node.title)).size}`];
    chart.querySelector("[title^='<0> n <1>']").click();
    seen.push(document.querySelector(".reason").textContent);
    document.title = encodeURIComponent(JSON.stringify(seen));
    </script>"#;
    let folder = Folder::with(&[("g.chrg", GRAMMAR)]);
    let page = folder.pipe(&["parse", "g.chrg", "-s", "n", "-f", "html"], "toy shop ".repeat(20));
    let Some(seen) = visit(&folder, page.output + VISIT) else { return };
    assert_eq!(seen, ["true", "40", "79", "n(0,1) by g.chrg:3toy"]);
}

#[test]
fn matches_are_counted_and_filtered_and_stay_text() {
    const VISIT: &str = r##"<script>
    const state = () => `${document.querySelector("#summary").textContent} ${document.querySelectorAll("article").length}`;
    const change = (selector, values) => Object.assign(document.querySelector(selector), values).dispatchEvent(new Event("input", { bubbles: true }));
    const seen = [state(), document.querySelector("rt").textContent];
    change("#search", { value: "SOME 7 KG" });
    seen.push(state());
    change("#search", { value: "" });
    change("#symbols input", { checked: false });
    change("#show", { value: "with" });
    seen.push(state(), `ran: ${window.ran}`);
    document.title = encodeURIComponent(JSON.stringify(seen));
    </script>"##;
    let folder = Folder::with(&[("g.pl", crate::find::WEIGHTS)]);
    let corpus: String = (0..300).map(|number| format!("some {number} kg\n")).collect();
    let hostile = "= \"><script>ran=1</script>\nplain\n";
    let page = folder.pipe(&["find", "g.pl", "-f", "html"], corpus + hostile);
    let Some(seen) = visit(&folder, page.output + VISIT) else { return };
    let expected = [
        "302 matches in 301 of 302 texts. 100",
        "weight 0 · kg",
        "1 match in 1 of 1 text. The filter hides 301 texts. 1",
        "2 matches in 1 of 1 text. The filter hides 301 texts. 1",
        "ran: undefined",
    ];
    assert_eq!(seen, expected);
}
