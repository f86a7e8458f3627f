//! What a file that the host consults may load in a sandbox.

use chrg::Engine;
use std::fs;
use tempfile::TempDir;

fn folders() -> TempDir {
    let root = TempDir::new().unwrap();
    for file in [
        "grammar/sibling.pl",
        "grammar/parts/below.pl",
        "grammar/.hidden.pl",
        "outside.pl",
        "pack/packed.pl",
    ] {
        let path = root.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, "loaded.\n").unwrap();
    }
    root
}

/// The errors from a file with this directive, which are none only if it has loaded another.
fn errors(root: &TempDir, directive: &str) -> String {
    let main = root.path().join("grammar/main.pl");
    fs::write(&main, format!(":- {directive}.\n")).unwrap();
    let mut engine =
        Engine::builder().sandbox(true).search_path("library", root.path().join("pack")).build();
    let is_clean = engine.consult_file(main).is_ok();
    let messages = engine.diagnostics().iter().map(|diagnostic| diagnostic.message()).collect();
    assert_eq!(engine.run("current_predicate(loaded/0)").unwrap(), is_clean, "{directive}");
    messages
}

#[test]
fn siblings_and_the_hosts_search_path_are_open() {
    let root = folders();
    for directive in [
        "include(sibling)",
        "ensure_loaded(parts/below)",
        "consult('parts/../sibling.pl')",
        "ensure_loaded(library(packed))",
    ] {
        assert_eq!(errors(&root, directive), "", "{directive}");
    }
    assert!(errors(&root, "include(absent)").contains("does not exist"));
}

#[test]
fn a_refusal_names_the_sandbox_and_not_whether_the_file_exists() {
    let root = folders();
    let mut directives = vec![
        "include('../outside')".to_owned(),
        "include('../absent')".to_owned(),
        "include('.hidden')".to_owned(),
        format!("consult({:?})", root.path().join("outside.pl")),
        "assertz(file_search_path(up, '..')), consult(up(outside))".to_owned(),
    ];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../outside.pl", root.path().join("grammar/link.pl")).unwrap();
        directives.push("include(link)".to_owned());
    }
    for directive in directives {
        assert!(errors(&root, &directive).contains("sandbox"), "{directive}");
    }
}

#[test]
fn the_folder_closes_when_the_file_has_loaded() {
    let root = folders();
    let mut engine = Engine::builder().sandbox(true).build();
    engine.consult_file(root.path().join("grammar/parts/below.pl")).unwrap();
    let goal = format!("consult({:?})", root.path().join("grammar/parts/below.pl"));
    assert!(engine.run(goal.as_str()).unwrap_err().to_string().contains("sandbox"));
}
