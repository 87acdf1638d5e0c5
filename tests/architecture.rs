//! The rules of the layout: a module imports only from those that `lib.rs` declares before it.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

const SOURCES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src");

/// The top-level modules, in the order of their declaration.
fn modules() -> Vec<String> {
    let text = fs::read_to_string(Path::new(SOURCES).join("lib.rs")).unwrap();
    let declarations = text.lines().map(|line| line.trim_start_matches("pub "));
    let names = declarations.filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
    names.filter(|&name| name != "testing").map(String::from).collect()
}

/// The files of `module`, each with the code that ships: no comments, and no tests.
fn code_of(module: &str) -> Vec<(PathBuf, String)> {
    let roots = [module.to_owned(), format!("{module}.rs")].map(|it| Path::new(SOURCES).join(it));
    let files = roots.iter().flat_map(WalkDir::new).flatten().map(|entry| entry.into_path());
    let is_shipped = |path: &PathBuf| {
        let mut parts = path.strip_prefix(SOURCES).unwrap().iter();
        path.extension().is_some_and(|it| it == "rs")
            && parts.all(|it| it != "tests" && it != "tests.rs")
    };
    let code = |path: PathBuf| {
        let text = fs::read_to_string(&path).unwrap();
        let lines = text.lines().take_while(|line| !line.ends_with("mod tests {"));
        let lines: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
        (path, lines.join("\n"))
    };
    let found: Vec<_> = files.filter(is_shipped).map(code).collect();
    assert!(!found.is_empty(), "{module} has no code");
    found
}

/// What follows `crate::` in the code. A group in braces has an empty name, which is no module.
fn imports(code: &str) -> BTreeSet<&str> {
    let is_end = |c: char| !c.is_alphanumeric() && c != '_';
    code.split("crate::").skip(1).map(|rest| rest.split(is_end).next().unwrap()).collect()
}

#[test]
fn a_module_imports_only_from_those_before_it() {
    let modules = modules();
    assert!(modules.len() > 15);
    for (position, module) in modules.iter().enumerate() {
        for (path, code) in code_of(module) {
            for import in imports(&code) {
                let is_earlier = modules[..=position].iter().any(|earlier| earlier == import);
                assert!(is_earlier, "{} imports crate::{import}", path.display());
            }
        }
    }
}

#[test]
fn the_checker_shares_only_the_reader_and_the_terms_with_the_prover() {
    let shared = BTreeSet::from(["check", "input", "limits", "logic", "status"]);
    for (path, code) in code_of("check") {
        assert!(imports(&code).is_subset(&shared), "{}", path.display());
        for own in ["logic::unify", "logic::subsumption", "logic::matching", "logic::closure"] {
            assert!(!code.contains(own), "{} uses {own}", path.display());
        }
    }
}

#[test]
fn logic_knows_no_command_line_and_tests_run_the_code_that_ships() {
    for module in modules() {
        for (path, code) in code_of(&module) {
            assert!(module != "logic" || !code.contains("clap"), "{}", path.display());
            assert!(
                !code.contains("cfg!(test)") && !code.contains("not(test)"),
                "{}",
                path.display()
            );
        }
    }
}
