//! Which lines and branches inputs can reach.

use std::collections::{BTreeMap, BTreeSet};

use jbraid_classes::{Classes, Constant, Instruction, MemberRef, MethodId};
use jbraid_engine::{Coverage, CoverageGoal, Location, Spot, SpotKind, spots};
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Reach {
    pub places: Vec<Place>,
    /// Where merged regions start.
    pub merged: BTreeSet<Location>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Place {
    /// The same in each process.
    pub id: String,
    pub location: Location,
    /// For one side of a branch, the line at which it goes on.
    pub branch_to: Option<u32>,
    pub status: Status,
}

/// Where two runs differ, the greater holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Unreachable,
    Undecided,
    Covered,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Status::Unreachable => "unreachable",
            Status::Undecided => "undecided",
            Status::Covered => "covered",
        }
    }
}

impl Reach {
    pub fn of(
        classes: &Classes,
        methods: &BTreeSet<MethodId>,
        coverage: Option<&Coverage>,
    ) -> Reach {
        let reached: BTreeSet<CoverageGoal> =
            coverage.iter().flat_map(|it| &it.cases).flat_map(|it| it.goals.clone()).collect();
        let missed = if coverage.is_some_and(|it| it.is_complete) {
            Status::Unreachable
        } else {
            Status::Undecided
        };
        let place = |(goal, spot): (CoverageGoal, Spot)| Place {
            id: id(classes, goal),
            location: Location::in_method(classes, goal.method, spot.line),
            branch_to: is_branch(spot).then_some(spot.next_line),
            status: if reached.contains(&goal) { Status::Covered } else { missed },
        };
        let is_shown = |at: &&Location| {
            methods
                .iter()
                .any(|it| classes.class(classes.method(*it).class).java_name() == at.class)
        };
        let merged = coverage.iter().flat_map(|it| &it.merged).filter(is_shown).cloned().collect();
        Reach { places: goals(classes, methods).map(place).collect(), merged }
    }

    pub fn union<'a>(all: impl Iterator<Item = &'a Reach>) -> Reach {
        let (mut places, mut merged) = (BTreeMap::<&str, Place>::new(), BTreeSet::new());
        for reach in all {
            for place in &reach.places {
                let known = places.entry(&place.id).or_insert_with(|| place.clone());
                known.status = known.status.max(place.status);
            }
            merged.extend(reach.merged.iter().cloned());
        }
        let mut places: Vec<Place> = places.into_values().collect();
        places.sort_by(|a, b| {
            (&a.location.class, a.location.line).cmp(&(&b.location.class, b.location.line))
        });
        Reach { places, merged }
    }
}

pub fn is_branch(spot: Spot) -> bool {
    spot.kind != SpotKind::Line
}

pub fn id(classes: &Classes, goal: CoverageGoal) -> String {
    let method = classes.method(goal.method);
    let class = classes.class(method.class);
    format!("{}.{}.{}", class.name, method.id.0 - class.methods[0].0, goal.ordinal)
}

pub fn goals(
    classes: &Classes,
    methods: &BTreeSet<MethodId>,
) -> impl Iterator<Item = (CoverageGoal, Spot)> {
    methods.iter().flat_map(|&method| {
        let spots =
            classes.code(method).ok().flatten().map(|code| spots(&code)).unwrap_or_default();
        (0..).map(move |ordinal| CoverageGoal { method, ordinal }).zip(spots)
    })
}

/// A method, with the private methods and lambdas of its class that it may run.
pub fn with_helpers(classes: &Classes, method: MethodId) -> BTreeSet<MethodId> {
    let class = classes.class(classes.method(method).class);
    let (mut found, mut pending) = (BTreeSet::from([method]), vec![method]);
    while let Some(caller) = pending.pop() {
        let code = classes.code(caller).ok().flatten().unwrap_or_default();
        for callee in code.instructions.iter().flat_map(callees).filter(|it| it.class == class.name)
        {
            let callee = classes.find_method(class.id, &callee.name, &callee.descriptor);
            pending
                .extend(callee.filter(|it| classes.method(*it).is_private() && found.insert(*it)));
        }
    }
    found
}

fn callees(instruction: &Instruction) -> Vec<&MemberRef> {
    match instruction {
        Instruction::Invoke(_, method) => vec![method],
        Instruction::InvokeDynamic(site) => (site.bootstrap.arguments.iter())
            .filter_map(|argument| match argument {
                Constant::MethodHandle(handle) => Some(&handle.member),
                _ => None,
            })
            .collect(),
        _ => Vec::new(),
    }
}
