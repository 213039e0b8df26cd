//! Expands the grammar into a program, the same one for the same seed.
//!
//! Every program ends, since a helper calls only finished helpers, or itself with less depth. A
//! budget keeps its unmerged paths few: each rule pays for the branches that it adds.

mod inputs;
mod variables;

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::grammar::{Grammar, Rule};
use crate::program::{CLOSE, OPEN, Program};

/// In the grammar's units, of which 4 double the paths.
const PATH_BUDGET: i32 = 24;
const MORE_IF_LARGE: i32 = 16;
/// Past either limit, only the rules that end the expansion soonest are used.
const MOST_EXPANSIONS: u32 = 350;
const MOST_DEPTH: u32 = 13;
/// For nested loops together.
const MOST_ROUNDS: u32 = 9;

const PARAMETERS: &str = "int depth, int i, int j, Node p, Node q, int[] a";

pub struct Generator {
    grammar: Grammar,
}

impl Default for Generator {
    fn default() -> Self {
        Self { grammar: Grammar::read() }
    }
}

impl Generator {
    pub fn program(&self, seed: u64) -> Program {
        self.draft(seed).finish(seed)
    }

    /// A loop or recursion without a bound. It asserts that after many rounds some value is not the
    /// JVM's plus `offset`, so with an offset of 0 it fails, but only late.
    pub fn late_program(&self, seed: u64, offset: u32) -> Program {
        self.draft(seed).finish_late(seed, offset)
    }

    fn draft(&self, seed: u64) -> Draft<'_> {
        let mut random = Rng::with_seed(seed);
        let features = self.grammar.features.iter();
        let allowed = features.filter(|(_, chance)| random.u32(..100) < *chance);
        Draft {
            grammar: &self.grammar,
            allowed: allowed.map(|(name, _)| *name).collect(),
            used: BTreeSet::new(),
            random,
            budget: PATH_BUDGET,
            expansions: 0,
            members: String::new(),
            helpers: Vec::new(),
            classes: BTreeSet::new(),
        }
    }

    pub fn features(&self) -> impl Iterator<Item = &'static str> {
        self.grammar.features.iter().map(|(name, _)| *name)
    }
}

struct Draft<'g> {
    grammar: &'g Grammar,
    allowed: BTreeSet<&'static str>,
    used: BTreeSet<&'static str>,
    random: Rng,
    budget: i32,
    /// Also numbers the names that a rule declares.
    expansions: u32,
    members: String,
    /// The number and the cost of each finished helper.
    helpers: Vec<(u32, i32)>,
    /// The nested classes begun so far.
    classes: BTreeSet<&'static str>,
}

/// Where a symbol is expanded.
#[derive(Clone)]
struct Place {
    depth: u32,
    /// How often the code here runs, roughly.
    rounds: u32,
    /// The numbers of the enclosing loops.
    loops: Vec<u32>,
    helper: Option<u32>,
    /// The number of the rule whose template is being filled.
    rule: u32,
}

impl Place {
    const ENTRY: Self = Self { depth: 0, rounds: 1, loops: Vec::new(), helper: None, rule: 0 };
}

impl Draft<'_> {
    fn finish(mut self, seed: u64) -> Program {
        let place = Place::ENTRY;
        if self.allowed.contains("large") {
            self.budget += MORE_IF_LARGE;
        }
        let body = self.expand("entryBody", &place);
        let frame = variables::entry_frame(&body, &self.members);
        let setup = self.fill(&frame.setup, &place);
        let (fields, members, checksum) = (frame.fields, &self.members, frame.checksum);
        let text = format!(
            "{fields}{members}public static int run() {{ Trial.begin(); {setup} \
             Throwable thrown = null; \
             try {{ {body} }} catch (Throwable caught) {{ thrown = caught; }} \
             Trial.pin(); if (thrown != null) {{ Trial.mix(Trial.code(thrown)); }} \
             {checksum} return Trial.checksum(); }}"
        );
        Program::new(format!("P{seed}"), text, self.used)
    }

    fn finish_late(mut self, seed: u64, offset: u32) -> Program {
        let body = self.expand("lateBody", &Place::ENTRY);
        let frame = variables::entry_frame(&body, &self.members);
        let setup = self.fill(&frame.setup, &Place::ENTRY);
        let (fields, members) = (frame.fields, &self.members);
        let text = format!(
            "{fields}{members}public static int run() {{ Trial.begin(); Trial.deny({offset}); \
             {setup} int rounds = Trial.inputInt(0, 1, 2, 150), seen; \
             try {{ {body} }} catch (Throwable caught) {{ seen = Trial.code(caught); }} \
             Trial.pin(); return seen; }}"
        );
        Program::new(format!("L{seed}_{offset}"), text, self.used)
    }

    fn expand(&mut self, symbol: &str, place: &Place) -> String {
        match symbol {
            "counter" => format!("k{}", self.enclosing_loop(place)),
            "label" => format!("l{}", self.enclosing_loop(place)),
            "return" => "return".to_owned(),
            "self" => format!("m{}", place.helper.expect("only a helper calls itself")),
            "round" => {
                let loops = [&place.loops[..], &[place.rule]].concat();
                self.expand("body", &Place { loops, ..place.clone() })
            }
            "helper" => self.any_helper(place),
            "recursive" => self.new_helper("recursiveBody", place),
            "lazy" => self.nested_class("Lazy", variables::LAZY_CLASS, place),
            "tables" => self.nested_class("Tables", variables::TABLES_CLASS, place),
            "derived" => self.nested_class("Derived", variables::DERIVED_CLASS, place),
            "custom" => self.nested_class("Custom", variables::CUSTOM_CLASS, place),
            "statement" | "risky" => format!("{OPEN}{}{CLOSE}", self.apply_rule(symbol, place)),
            _ => match symbol.strip_prefix("input") {
                Some(kind) => inputs::draw(kind, &mut self.random),
                None => self.apply_rule(symbol, place),
            },
        }
    }

    fn apply_rule(&mut self, symbol: &str, place: &Place) -> String {
        let rules = self.grammar.rules.get(symbol).unwrap_or_else(|| panic!("no rule: {symbol}"));
        let mut rules: Vec<_> = rules.iter().filter(|rule| self.fits(rule, place)).collect();
        let price = |rule: &Rule| (rule.cost * place.rounds) as i32;
        // With nothing left to spend, a branch could only test what is already known.
        let branches = |rule: &Rule| rule.template.contains("$condition");
        let least = |rule: &Rule| price(rule) + if branches(rule) { 4 } else { 0 };
        prefer(&mut rules, |rule| least(rule) <= self.budget.max(0));
        if place.depth > MOST_DEPTH || self.expansions > MOST_EXPANSIONS {
            let least = rules.iter().map(|rule| growth(rule)).min().unwrap_or(0);
            prefer(&mut rules, |rule| growth(rule) <= least + 1);
        }
        let mut ticket = self.random.u32(..rules.iter().map(|rule| rule.weight).sum::<u32>());
        let rule = rules.iter().find(|rule| {
            let wins = ticket < rule.weight;
            ticket = ticket.wrapping_sub(rule.weight);
            wins
        });
        let rule = rule.expect("the ticket is below the sum of the weights");
        self.budget -= price(rule);
        self.expansions += 1;
        self.used.extend(rule.feature);
        let (depth, rounds) = (place.depth + 1, place.rounds * rule.rounds);
        self.fill(rule.template, &Place { depth, rounds, rule: self.expansions, ..place.clone() })
    }

    fn fits(&self, rule: &Rule, place: &Place) -> bool {
        let uses = |symbol| rule.template.contains(symbol);
        rule.feature.is_none_or(|feature| self.allowed.contains(feature))
            && (rule.rounds == 1 || place.rounds * rule.rounds <= MOST_ROUNDS || uses("$self"))
            && (place.helper.is_some() || !uses("$return"))
            && (!place.loops.is_empty() || !(uses("$counter") || uses("$label")))
    }

    fn fill(&mut self, template: &str, place: &Place) -> String {
        let template = template.replace('@', &place.rule.to_string());
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let end = piece.find(|it: char| !it.is_ascii_alphabetic()).unwrap_or(piece.len());
            text += &self.expand(&piece[..end], place);
            text += &piece[end..];
        }
        text
    }

    fn enclosing_loop(&mut self, place: &Place) -> u32 {
        place.loops[self.random.usize(..place.loops.len())]
    }

    fn any_helper(&mut self, place: &Place) -> String {
        let rounds = place.rounds as i32;
        match self.random.choice(self.helpers.clone()) {
            Some((number, cost)) if cost * rounds <= self.budget.max(0) => {
                self.budget -= cost * rounds;
                format!("m{number}")
            }
            _ => self.new_helper("helperBody", place),
        }
    }

    fn new_helper(&mut self, symbol: &str, place: &Place) -> String {
        self.expansions += 1;
        let (number, budget) = (self.expansions, self.budget);
        let inside = Place { loops: Vec::new(), helper: Some(number), ..place.clone() };
        let body = self.expand(symbol, &inside);
        let locals = variables::helper_locals(&body);
        self.members += &format!("static int m{number}({PARAMETERS}) {{ {locals}{body} }}");
        self.helpers.push((number, (budget - self.budget) / place.rounds as i32));
        format!("m{number}")
    }

    /// Declares the class on its first use.
    fn nested_class(&mut self, name: &'static str, template: &str, at: &Place) -> String {
        if self.classes.insert(name) {
            let class = self.fill(template, at);
            self.members += &class;
        }
        name.to_owned()
    }
}

/// How much the rule adds to what is left to expand. Statements count more than expressions.
fn growth(rule: &Rule) -> usize {
    let count = |symbol| rule.template.matches(symbol).count();
    let large = ["$body", "$round", "$statement", "$risky", "$call", "$recursion"];
    count("$") + 4 * large.map(count).iter().sum::<usize>()
}

/// Keeps the rules that are wanted, unless that leaves none.
fn prefer(rules: &mut Vec<&Rule>, is_wanted: impl Fn(&Rule) -> bool) {
    if rules.iter().any(|rule| is_wanted(rule)) {
        rules.retain(|rule| is_wanted(rule));
    }
}
