//! The further kinds of finding that `--checks` asks for.
//!
//! Overflow and termination are watched by probes in the user's class files, so that the engine and
//! a JVM run the same code. Each has its own version of the classes that the probes call.

mod flow;
mod idioms;
mod mixing;
mod overflow;
mod termination;

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

use jbraid_classes::rewrite::{Probes, add_probes};
use jbraid_classes::{Classes, Code, MemberRef, Method, Origin};
use serde::{Deserialize, Serialize};

use self::flow::Flow;
pub use self::termination::place_name;

const NAMES: [&str; 3] = ["overflow", "termination", "contracts"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Checks {
    pub overflow: bool,
    pub termination: bool,
    pub contracts: bool,
    /// The most that a length, a size or a number of calls may be, for all kinds of finding.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bound: Option<u32>,
}

impl FromStr for Checks {
    type Err = String;

    fn from_str(text: &str) -> Result<Checks, String> {
        let given: Vec<&str> = text.split(',').map(str::trim).collect();
        if let Some(name) = given.iter().find(|it| !NAMES.contains(it)) {
            let known = NAMES.join(",");
            return Err(format!("no check is named `{name}`; give one or more of {known}"));
        }
        let [overflow, termination, contracts] = NAMES.map(|it| given.contains(&it));
        Ok(Checks { overflow, termination, contracts, bound: None })
    }
}

impl Checks {
    pub fn is_empty(&self) -> bool {
        *self == Checks::default()
    }

    pub fn names(self) -> Vec<&'static str> {
        let all = NAMES.into_iter().zip([self.overflow, self.termination, self.contracts]);
        all.filter(|it| it.1).map(|it| it.0).collect()
    }

    /// To stand right after a verdict.
    pub fn bound_in_words(self) -> String {
        self.bound.map(|it| format!(" (up to bound {it})")).unwrap_or_default()
    }

    /// What they add to the meaning of `safe`.
    pub fn claims(self) -> impl Iterator<Item = &'static str> {
        let overflow = "no signed arithmetic in the inputs wraps into a result, a field or a \
                        branch (hashes, bit mixing, tests for overflow and long sums of ints aside)";
        let contracts = "equals, hashCode, compareTo and compare keep their contracts";
        let all = [
            (self.overflow, overflow),
            (self.termination, "each call ends"),
            (self.contracts, contracts),
        ];
        all.into_iter().filter(|it| it.0).map(|it| it.1)
    }

    /// The files of those of these classes that get probes.
    pub fn instrument(
        self,
        classes: &Classes,
        names: &BTreeSet<String>,
    ) -> Result<BTreeMap<String, Vec<u8>>, String> {
        let mut files = BTreeMap::new();
        if !self.overflow && !self.termination {
            return Ok(files);
        }
        // What cannot be loaded or decoded is a gap for any path that needs it.
        let own = names.iter().filter_map(|it| classes.load(it).ok()).map(|it| classes.class(it));
        let own: Vec<_> = own.filter(|it| it.origin == Origin::Application).collect();
        let with_code = |id: &_| Some((classes.method(*id), classes.code(*id).ok()??));
        let hashers = mixing::hashers(own.iter().flat_map(|it| &it.methods).filter_map(with_code));
        for class in own {
            for (method, code) in class.methods.iter().filter_map(with_code) {
                let overflow = self.overflow && !hashers.contains(&method.id);
                let probes = Checks { overflow, ..self }.probes(classes, method, &code);
                if probes.as_ref().is_some_and(|it| it.before.is_empty()) {
                    continue;
                }
                let name = class.name.to_string();
                let bytes = files.remove(&name).map_or_else(|| classes.bytes(&name), Ok);
                let bytes = bytes.map_err(|error| error.to_string())?;
                let member = MemberRef::new(&name, &method.name, &method.descriptor);
                let add = |probes: Probes| add_probes(&bytes, &member, code.max_locals, &probes);
                // Without probes for termination a proof is still sound.
                let edited = probes.and_then(add).or_else(|| match overflow {
                    true => add(overflow::unchecked()),
                    false => Some(bytes.clone()),
                });
                let cure = "split it, or leave out --checks overflow";
                files
                    .insert(name, edited.ok_or(format!("{member} is too large to check; {cure}"))?);
            }
        }
        Ok(files)
    }

    /// `None` for code whose values cannot be followed.
    fn probes(self, classes: &Classes, method: &Method, code: &Code) -> Option<Probes> {
        let places =
            if self.termination { termination::places(classes, method, code) } else { Vec::new() };
        let may_wrap = self.overflow && code.instructions.iter().any(overflow::can_wrap);
        if places.is_empty() && !may_wrap {
            return Some(Probes::default());
        }
        let flow = Flow::of(code)?;
        let mut probes = if may_wrap { overflow::probes(&flow)? } else { Probes::default() };
        for place in places {
            let probe = termination::probe(classes, method, &flow, place);
            probes.before.entry(place.index() as u32).or_default().splice(..0, probe);
        }
        Some(probes)
    }
}

/// The check whose findings have this class.
pub fn check_behind(exception: &str) -> Option<&'static str> {
    match exception {
        "jbraid.checks.Overflow" => Some(NAMES[0]),
        "jbraid.checks.NonTermination" => Some(NAMES[1]),
        _ => None,
    }
}
