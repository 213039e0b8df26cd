//! A generated program. Its text marks each statement that can be left out, for the reducer.

use std::collections::BTreeSet;

pub(crate) const OPEN: char = '«';
pub(crate) const CLOSE: char = '»';

#[derive(Clone)]
pub struct Program {
    /// The name of its class.
    pub name: String,
    pub features: BTreeSet<&'static str>,
    members: String,
}

impl Program {
    /// The members must include `public static int run()`.
    pub fn new(name: String, members: String, features: BTreeSet<&'static str>) -> Self {
        Self { name, features, members }
    }

    /// The Java file, with one statement on each line.
    pub fn source(&self) -> String {
        let mut source = format!("import kinds.Kinds.*;\n\npublic class {} {{\n", self.name);
        let (mut line, mut indent) = (String::new(), 1);
        // For each open bracket, whether it starts a block.
        let mut brackets = Vec::new();
        let mut end_line = |line: &mut String, indent: usize| {
            if !line.trim().is_empty() {
                source += &format!("{}{}\n", "  ".repeat(indent), line.trim());
            }
            line.clear();
        };
        for character in self.members.chars().filter(|it| ![OPEN, CLOSE].contains(it)) {
            let among_statements = brackets.last() != Some(&false);
            match character {
                '{' if among_statements && !line.ends_with("] ") => {
                    line.push('{');
                    end_line(&mut line, indent);
                    brackets.push(true);
                    indent += 1;
                    continue;
                }
                '}' if among_statements => {
                    end_line(&mut line, indent);
                    brackets.pop();
                    indent -= 1;
                }
                '(' | '{' => brackets.push(false),
                ')' | '}' => drop(brackets.pop()),
                _ => {}
            }
            line.push(character);
            if among_statements && matches!(character, ';' | '}') {
                end_line(&mut line, indent);
            }
        }
        source + "}\n"
    }

    /// Each program that lacks one of the statements, smallest first, under a name of its own.
    pub(crate) fn smaller(&self) -> Vec<Program> {
        let (mut starts, mut texts) = (Vec::new(), Vec::new());
        for (at, character) in self.members.char_indices() {
            if character == OPEN {
                starts.push(at);
            } else if character == CLOSE {
                let start = starts.pop().expect("the marks are balanced");
                texts.push(
                    [&self.members[..start], &self.members[at + CLOSE.len_utf8()..]].concat(),
                );
            }
        }
        texts.sort_by_key(String::len);
        let variant = |(index, members)| {
            Program::new(format!("{}_{index}", self.name), members, self.features.clone())
        };
        texts.into_iter().enumerate().map(variant).collect()
    }
}
