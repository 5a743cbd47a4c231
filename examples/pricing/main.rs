//! A rules engine. It prices orders from JSON by sandboxed rules in a file, and reloads the file
//! when it changes. A broken edit keeps the old rules, and is reported with its line.
//!
//! Run it with `cargo run --example pricing --features serde`.

use inline_lisp::{Error, Lisp, Procedure, Result, Serde};
use serde::{Deserialize, Serialize};
use std::fs;
use std::path::PathBuf;

#[derive(Serialize, Deserialize)]
struct Order {
    id: u32,
    coupon: Option<String>,
    lines: Vec<Line>,
}

#[derive(Serialize, Deserialize)]
struct Line {
    item: String,
    unit_cents: u64,
    quantity: u64,
}

struct Engine {
    path: PathBuf,
    last_seen: Vec<u8>,
    rules: Lisp,
}

impl Engine {
    /// Loads a changed file into a new interpreter, so that a failure leaves the old one whole.
    fn refresh(&mut self) -> Result<()> {
        let contents = fs::read(&self.path)?;
        if contents != self.last_seen {
            self.last_seen = contents;
            let rules = Lisp::builder().sandbox().fuel(100_000).build();
            rules.load_checked(&self.path)?;
            rules.get::<Procedure>("price")?;
            self.rules = rules;
        }
        Ok(())
    }

    fn price(&self, order: &Order) -> Result<u64> {
        self.rules.call("price", (Serde(order),))
    }
}

fn describe(error: &Error) -> String {
    let line = error.location().map(|place| format!("line {}: ", place.line()));
    let help = error.help().map(|help| format!("; {help}"));
    format!("{}{}{}", line.unwrap_or_default(), error.message(), help.unwrap_or_default())
}

/// What someone does to the file while the engine runs: a title, some text and its replacement.
const EDITS: [(&str, &str, &str); 5] = [
    ("the rules as they are", "", ""),
    ("a better coupon", "90/100", "75/100"),
    ("a lost parenthesis", "85/100 1)", "85/100 1"),
    ("a misspelt name", "(map line-total", "(map line-totl"),
    ("a rule without end", "(* 90/100 total)", "(let spin () (spin))"),
];

pub fn main() -> Result<(), Box<dyn std::error::Error>> {
    let orders: Vec<Order> = serde_json::from_str(include_str!("orders.json"))?;
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("rules.scm");
    let mut engine = Engine { path, last_seen: Vec::new(), rules: Lisp::new() };

    for (title, old, new) in EDITS {
        println!("{title}");
        fs::write(&engine.path, include_str!("rules.scm").replacen(old, new, 1))?;
        if let Err(error) = engine.refresh() {
            println!("  the old rules stay: {}", describe(&error));
        }
        for order in &orders {
            match engine.price(order) {
                Ok(cents) => println!("  order {}: {cents} cents", order.id),
                Err(error) => println!("  order {}: {}", order.id, describe(&error)),
            }
        }
    }
    Ok(())
}
