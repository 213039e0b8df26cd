//! Expands a grammar whose programs declare only the classes, members and parameters that they use.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::grammar::{Grammar, Rule};

/// Deeper than this, only the rules with the fewest symbols are used.
const MOST_DEPTH: u32 = 5;

pub(crate) struct Expansion<'g> {
    grammar: &'g Grammar,
    pub random: Rng,
    allowed: BTreeSet<&'static str>,
    declared: BTreeSet<String>,
    /// The declarations so far, of the symbols that have a section `class X`, `member x` or `parameter x`.
    pub classes: Vec<String>,
    pub members: Vec<String>,
    pub parameters: Vec<String>,
    rules_applied: u32,
}

impl<'g> Expansion<'g> {
    pub fn new(grammar: &'g Grammar, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let allowed = grammar.features.iter().filter(|(_, chance)| random.u32(..100) < *chance);
        let allowed = allowed.map(|(name, _)| *name).collect();
        let (declared, classes, members, parameters) = Default::default();
        Self { grammar, random, allowed, declared, classes, members, parameters, rules_applied: 0 }
    }

    pub fn expand(&mut self, symbol: &str) -> String {
        self.expand_at(symbol, 0)
    }

    fn expand_at(&mut self, symbol: &str, depth: u32) -> String {
        let rules = |prefix| self.grammar.rules.get(&*format!("{prefix}{symbol}"));
        match [rules(""), rules("class "), rules("member "), rules("parameter ")] {
            [Some(rules), ..] => return self.apply(rules, depth),
            [_, None, None, None] => panic!("no rule: {symbol}"),
            _ if !self.declared.insert(symbol.to_owned()) => {}
            [_, Some(rules), ..] => {
                let class = self.apply(rules, 0);
                self.classes.push(class);
            }
            [_, _, Some(rules), _] => {
                let member = self.apply(rules, 0);
                self.members.push(member);
            }
            [.., Some(rules)] => {
                let ty = self.apply(rules, 0);
                let place = self.random.usize(..=self.parameters.len());
                self.parameters.insert(place, format!("{ty} {symbol}"));
            }
        }
        symbol.to_owned()
    }

    fn apply(&mut self, rules: &[Rule], depth: u32) -> String {
        let is_allowed = |rule: &&Rule| rule.feature.is_none_or(|it| self.allowed.contains(it));
        let mut rules: Vec<&Rule> = rules.iter().filter(is_allowed).collect();
        if depth > MOST_DEPTH {
            let symbols = |rule: &Rule| rule.template.matches('$').count();
            let fewest = rules.iter().map(|it| symbols(it)).min();
            rules.retain(|it| Some(symbols(it)) == fewest);
        }
        let tickets = rules.iter().flat_map(|it| std::iter::repeat_n(it, it.weight as usize));
        let rule =
            self.random.choice(tickets.collect::<Vec<_>>()).expect("a rule needs no feature");
        self.rules_applied += 1;
        let template = rule.template.replace('@', &self.rules_applied.to_string());
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let end = piece.find(|it: char| !it.is_ascii_alphabetic()).unwrap_or(piece.len());
            text += &self.expand_at(&piece[..end], depth + 1);
            text += &piece[end..];
        }
        text
    }
}
