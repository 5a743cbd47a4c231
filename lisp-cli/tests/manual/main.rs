//! Something runs every block of code in the README and under `docs/`, and every link resolves.
//!
//! | block | run by |
//! | --- | --- |
//! | `rust` | the doc tests of `inline-lisp` |
//! | `scheme` | `tests/language.rs` |
//! | `c` | `lisp-ffi/tests/c.rs` |
//! | `lisp` | the command, here. A `text` block after it is what it prints. |
//! | `sh` | a shell, here |
//! | `console` | a shell, here. After each line with `$ ` stands what it prints. |
//! | `toml` | Cargo, here |
//! | `text` | nothing; it must be the output of something that ran |
#![cfg(unix)]

mod pages;
mod shell;

use pages::{Block, Page, read, root};
use std::fs;
use std::path::Path;
use std::process::Command;

/// Gives whether the program succeeded, and its standard output followed by its standard error.
fn run_file(name: &str, program: &str) -> (bool, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), program).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lisp"));
    let output = command.arg(name).current_dir(&folder).output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn something_runs_every_block() {
    for page in pages::all() {
        for (index, block) in page.blocks.iter().enumerate() {
            let is_run = match block.language.as_str() {
                "rust" | "rust,compile_fail" => {
                    read("src/manual.rs").contains(&format!("include_str!(\"../{}\")", page.name))
                }
                "scheme" => block.text.contains("; expect"),
                "c" => read("lisp-ffi/tests/c.rs").contains(&page.name),
                "console" | "lisp" | "sh" | "toml" => true,
                "text" => {
                    page.blocks[..index].last().is_some_and(|before| before.language == "lisp")
                        || is_known_text(&page, block)
                }
                _ => false,
            };
            assert!(is_run, "{}: nothing runs this `{}` block", block.place, block.language);
        }
    }
}

fn is_known_text(page: &Page, block: &Block) -> bool {
    let is_diagram = page.name == "docs/architecture.md";
    let compiled = read("ui-tests/fail/readme.stderr").replace("fail/readme.rs", "src/main.rs");
    is_diagram || compiled.trim_end() == block.text.trim_end()
}

#[test]
fn the_readme_s_compile_error_is_that_of_its_snippet() {
    let readme = Page::new("README.md");
    assert_eq!(
        read("ui-tests/fail/readme.rs"),
        readme.blocks[0].text.replace("(length", "(lenght")
    );
    assert!(is_known_text(&readme, &readme.blocks[1]));
}

#[test]
fn programs_print_what_the_page_shows() {
    for page in pages::all() {
        for (index, block) in page.blocks.iter().enumerate().filter(|it| it.1.language == "lisp") {
            let shown = page.blocks.get(index + 1).filter(|next| next.language == "text");
            let shown = shown.unwrap_or_else(|| panic!("{}: show its output", block.place));
            let (has_succeeded, printed) = run_file("example", &block.text);
            assert_eq!(printed.trim_end(), shown.text.trim_end(), "{}", block.place);
            assert!(has_succeeded, "{}", block.place);
        }
    }
}

#[test]
fn commands_work() {
    pages::all().iter().flat_map(|page| page.blocks_in("sh")).for_each(shell::run);
}

#[test]
fn sessions_print_what_the_page_shows() {
    // The one that needs a C compiler runs with that page's program.
    let pages = pages::all().into_iter().filter(|page| page.name != "docs/c.md");
    pages.for_each(|page| page.blocks_in("console").for_each(shell::run_session));
}

#[test]
fn cargo_takes_each_part_of_a_manifest_without_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(root(), folder.path().join("inline-lisp")).unwrap();
    let package = folder.path().join("user");
    fs::create_dir_all(package.join("src")).unwrap();
    fs::write(package.join("src/lib.rs"), "").unwrap();
    for block in pages::all().iter().flat_map(|page| page.blocks_in("toml")) {
        let head = "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n";
        fs::write(package.join("Cargo.toml"), format!("{head}{}", block.text)).unwrap();
        // With the checkout's versions, the dependencies resolve without the network.
        fs::copy(root().join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        let output = cargo.args(["tree", "--offline"]).current_dir(&package).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && !said.contains("warning"), "{}: {said}", block.place);
    }
}

#[test]
fn the_examples_that_a_page_names_exist() {
    for page in pages::all() {
        for text in page.spans.iter().chain(page.blocks.iter().map(|block| &block.text)) {
            for rest in text.split("--example ").skip(1) {
                let path = root().join("examples").join(rest.split_whitespace().next().unwrap());
                let exists = path.is_dir() || path.with_extension("rs").is_file();
                assert!(exists, "{}: {text}", page.name);
            }
        }
    }
}

#[test]
fn links_resolve() {
    for page in pages::all().into_iter().chain([Page::new("benches/README.md")]) {
        for link in page.links.iter().filter(|link| !link.starts_with("https://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let own = Path::new(&page.name);
            let target =
                if file.is_empty() { own.into() } else { own.parent().unwrap().join(file) };
            assert!(root().join(&target).exists(), "{}: {link}", page.name);
            let has_anchor =
                || Page::new(target.to_str().unwrap()).anchors.iter().any(|it| it == anchor);
            assert!(anchor.is_empty() || has_anchor(), "{}: {link}", page.name);
        }
    }
}

#[test]
fn the_readme_lists_every_page() {
    let pages = pages::all();
    for page in &pages[1..] {
        assert!(pages[0].links.contains(&page.name), "{}", page.name);
    }
}
