//! The prover summarizes operations on text. Where it proves a row, it must allow the JVM's results.

use std::time::{Duration, Instant};

use jbraid_classes::{ClassPath, Classes};
use jbraid_engine::{
    Candidate, Means, Monitor, Options, Property, Replay, Reproduction, Verdict, verify,
};
use libtest_mimic::Failed;

use crate::table::{Row, Table};

/// Running out of it only hides a fault.
const TIME_FOR_A_ROW: Duration = Duration::from_secs(1);

pub fn applies_to(row: &Row) -> bool {
    row.has_text && row.modes().contains(&"symbolic")
}

pub fn compare(table: &Table) -> Result<(), Failed> {
    let folder = table.record()?;
    let mut path = ClassPath::new(&table.jdk.home, jbraid_support::RUNTIME)?;
    path.add(folder)?;
    let (classes, mut problems, mut proved) = (Classes::new(path), Vec::new(), 0);
    for row in table.rows().into_iter().filter(applies_to) {
        let check = classes.load(&format!("Check_{}", row.name))?;
        let entry = classes.find_method(check, "symbolic", "()V").ok_or("the row has no entry")?;
        let options = Options::new(Property::All, Instant::now() + TIME_FOR_A_ROW);
        let options = Options { means: Means::Induction, ..options };
        let outcome = verify(&classes, entry, &options, &Monitor::default(), &NoReplay);
        let is_proved = matches!(outcome.verdict, Verdict::Safe(_));
        proved += u32::from(is_proved);
        let cases = std::fs::read_to_string(folder.join(format!("{}.cases", row.name)))?;
        let is_lost = |index| !outcome.other_exceptions.contains(&format!("Check$Agrees{index}"));
        let lost = cases.lines().enumerate().filter(|(index, _)| is_proved && is_lost(*index));
        problems.extend(lost.map(|(_, case)| format!("the prover has no execution for {case}")));
    }
    problems.extend((proved == 0).then(|| "no row was proved".to_owned()));
    if problems.is_empty() { Ok(()) } else { Err(problems.join("\n").into()) }
}

struct NoReplay;

impl Replay for NoReplay {
    fn replay(&self, _: &Candidate, _: Instant) -> Result<Reproduction, String> {
        Err("the prover finds no failures".to_owned())
    }
}
