//! The files of `programs/`: a Scheme program, its Lua twin, and the answer that both must print.

use crate::Result;
use std::fs;
use std::path::Path;

pub struct Program {
    pub name: String,
    pub scheme: String,
    /// What inline-lisp runs in place of the Scheme, in one of its dialects.
    pub dialect: Option<String>,
    pub lua: Option<String>,
    pub answer: String,
}

impl Program {
    pub fn all() -> Result<Vec<Program>> {
        let mut programs = Vec::new();
        for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("programs").read_dir()? {
            let path = entry?.path();
            if path.extension().is_some_and(|extension| extension == "scm") {
                programs.push(Program::read(&path)?);
            }
        }
        programs.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(programs)
    }

    /// The programs of `dialects/`, each with the Scheme twin that a peer runs.
    pub fn in_dialects() -> Result<Vec<Program>> {
        let twin = Path::new(env!("CARGO_MANIFEST_DIR")).join("dialects/ackermann.scm");
        let read = |dialect| {
            let text = fs::read_to_string(twin.with_extension(dialect))?;
            let name = format!("{dialect}-ackermann");
            Ok(Program { name, dialect: Some(text), ..Program::read(&twin)? })
        };
        ["xs", "csx"].into_iter().map(read).collect()
    }

    /// The programs that have a twin in `cl`.
    pub fn in_cl() -> Result<Vec<Program>> {
        let twin = |program: Program| {
            let file = format!("{}/programs/{}.lisp", env!("CARGO_MANIFEST_DIR"), program.name);
            let dialect = Some(fs::read_to_string(file).ok()?);
            Some(Program { name: format!("cl-{}", program.name), dialect, ..program })
        };
        Ok(Program::all()?.into_iter().filter_map(twin).collect())
    }

    /// What measures a system's start-up.
    pub fn empty() -> Program {
        Program {
            name: "empty".into(),
            scheme: "(display 0)".into(),
            dialect: None,
            lua: Some("print(0)".into()),
            answer: "0".into(),
        }
    }

    /// The program with its final call made `rounds` times, each printing the answer.
    pub fn repeated(&self, rounds: u32) -> Program {
        fn split(text: &str) -> (&str, &str) {
            let with_call = text.trim_end().trim_end_matches("(newline)").trim_end();
            text.split_at(with_call.rfind('\n').map_or(0, |end| end + 1))
        }
        let repeat = |text: &String| {
            let (definitions, call) = split(text);
            format!("{definitions}{}", call.repeat(rounds as usize))
        };
        // In Scheme it stays one call, since Guile specialises a procedure to its only caller.
        let (definitions, call) = split(&self.scheme);
        let scheme = format!("{definitions}(do ((n 0 (+ n 1))) ((= n {rounds})) {call})");
        Program {
            name: self.name.clone(),
            scheme,
            dialect: self.dialect.as_ref().map(repeat),
            lua: self.lua.as_ref().map(repeat),
            answer: self.answer.clone(),
        }
    }

    fn read(path: &Path) -> Result<Program> {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let scheme = fs::read_to_string(path)?;
        let (_, answer) = scheme
            .lines()
            .rfind(|line| line.starts_with(";; (benchmark "))
            .and_then(|line| line.split_once(" => "))
            .ok_or_else(|| format!("{name} has no line `;; (benchmark SIZE) => ANSWER`"))?;
        let lua = fs::read_to_string(path.with_extension("lua")).ok();
        Ok(Program { name, answer: answer.into(), dialect: None, lua, scheme })
    }
}
