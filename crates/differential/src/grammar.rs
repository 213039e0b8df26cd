//! Reads a grammar such as `grammar.txt`. It is part of the crate, so a mistake in it is a panic.

use std::collections::BTreeMap;

pub(crate) struct Grammar {
    /// Each feature, and the chance in percent that a program may use it.
    pub features: Vec<(&'static str, u32)>,
    pub rules: BTreeMap<&'static str, Vec<Rule>>,
}

pub(crate) struct Rule {
    pub weight: u32,
    /// How much the rule multiplies the paths: 4 is a doubling.
    pub cost: u32,
    /// How many times the cost of its parts counts.
    pub rounds: u32,
    pub feature: Option<&'static str>,
    pub template: &'static str,
}

impl Grammar {
    pub fn read() -> Self {
        Self::of(include_str!("../grammar.txt"))
    }

    pub fn of(text: &'static str) -> Self {
        let mut grammar = Self { features: Vec::new(), rules: BTreeMap::new() };
        let mut section = "";
        let lines = text.lines();
        for mut line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
            if !line.starts_with(' ') {
                match line.split_once(" = ") {
                    Some((symbol, words)) => {
                        grammar.rules.insert(symbol, words.split(' ').map(Rule::word).collect());
                    }
                    None => section = line.trim_end_matches(':'),
                }
            } else if section == "features" {
                let chance = take_number(&mut line);
                grammar.features.push((line, chance));
            } else {
                let rule = Rule::parse(line);
                let is_listed = |name| grammar.features.iter().any(|(known, _)| *known == name);
                assert!(rule.feature.is_none_or(is_listed), "an unlisted feature in: {line}");
                grammar.rules.entry(section).or_default().push(rule);
            }
        }
        grammar
    }
}

impl Rule {
    fn word(template: &'static str) -> Self {
        Self { weight: 1, cost: 0, rounds: 1, feature: None, template }
    }

    fn parse(mut line: &'static str) -> Self {
        Self {
            weight: take_number(&mut line),
            cost: take_number(&mut line),
            rounds: take_number(&mut line),
            feature: Some(take_word(&mut line)).filter(|name| *name != "-"),
            template: line,
        }
    }
}

fn take_word(line: &mut &'static str) -> &'static str {
    let (word, rest) = line.trim_start().split_once(' ').expect("a rule lacks a column");
    *line = rest.trim_start();
    word
}

fn take_number(line: &mut &'static str) -> u32 {
    take_word(line).parse().expect("a rule's column is not a number")
}
