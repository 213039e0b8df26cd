//! A verdict as the API's users read it.
//!
//! The conversions are private functions, since a `From` would put the engine's types in the API.

use crate::report::{self, Report, ShownInput};

/// What came of a run. Its texts come in part from the analysed code, and are not escaped.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use]
pub enum Verdict {
    /// No covered input breaks the property.
    Safe(Proof),
    /// Some inputs do.
    Violation(Violation),
    /// There is neither a proof nor a violation.
    Unknown(Unknown),
}

/// Evidence that no execution was left out. Only a run makes one.
///
/// Other code can neither build one:
///
/// ```compile_fail,E0451
/// fn forge(real: jbraid::Proof) -> jbraid::Proof {
///     jbraid::Proof { claim: "all is well".to_owned(), ..real }
/// }
/// ```
///
/// ```compile_fail,E0599
/// let forged = jbraid::Proof::default();
/// ```
///
/// nor change one:
///
/// ```compile_fail,E0616
/// fn widen(proof: &mut jbraid::Proof) {
///     proof.assumptions.clear();
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Proof {
    entry: String,
    claim: String,
    covers: Vec<String>,
    assumptions: Vec<Assumption>,
    notes: Vec<String>,
}

/// A failure that a JVM has reproduced. Only a run makes one.
///
/// Other code can neither build one:
///
/// ```compile_fail,E0451
/// fn forge(real: jbraid::Violation) -> jbraid::Violation {
///     jbraid::Violation { inputs: Vec::new(), ..real }
/// }
/// ```
///
/// ```compile_fail,E0599
/// let forged = jbraid::Violation::default();
/// ```
///
/// nor change one:
///
/// ```compile_fail,E0616
/// fn alter(violation: &mut jbraid::Violation) {
///     violation.inputs.clear();
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Violation {
    entry: String,
    exception: String,
    message: Option<String>,
    location: Option<Location>,
    inputs: Vec<Input>,
    trace: String,
    notes: Vec<String>,
}

/// Why a run has no answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unknown {
    /// Never empty. The most telling comes first.
    pub reasons: Vec<Reason>,
    /// What else a reader should know of the run.
    pub notes: Vec<String>,
}

/// Why some executions were left out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    /// As in the JSON report, such as `timeout` or `unsupported`.
    pub kind: String,
    /// The cause, and what to try.
    pub message: String,
    /// Where in the code, if it is about one place.
    pub location: Option<Location>,
}

/// Something that a proof takes for granted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assumption {
    /// As in the JSON report, such as `first-call` or `termination`.
    pub kind: String,
    /// The same in words.
    pub message: String,
}

/// An argument of the entry, or a value that the program drew.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Input {
    /// That of its variable, where the class file tells.
    pub name: Option<String>,
    /// Such as `int` or `java.lang.String`.
    pub type_name: String,
    /// A Java expression, such as `7` or `new int[] {0}`.
    pub value: String,
}

/// A place in the analysed code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// As `Class.getName` gives it.
    pub class: String,
    /// Its name alone.
    pub method: String,
    /// The name of the source file, where the class file tells.
    pub file: Option<String>,
    /// From 1, where the class file tells.
    pub line: Option<u32>,
}

impl Proof {
    /// The method, as in `pkg.Class.method(int,String[])`.
    pub fn entry(&self) -> &str {
        &self.entry
    }

    /// What was proved, in a sentence.
    pub fn claim(&self) -> &str {
        &self.claim
    }

    /// The inputs that the claim is about, in words. Empty where they are simply all.
    pub fn covers(&self) -> &[String] {
        &self.covers
    }

    /// The standing assumptions that the run leaned on.
    pub fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    /// Where the proof says less than it seems to, and what else a reader should know of the run.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl Violation {
    /// The method, as in `pkg.Class.method(int,String[])`.
    pub fn entry(&self) -> &str {
        &self.entry
    }

    /// The class of the exception, as `Class.getName` gives it.
    pub fn exception(&self) -> &str {
        &self.exception
    }

    /// That of the exception.
    pub fn message(&self) -> Option<&str> {
        self.message.as_deref()
    }

    /// The innermost frame in the analysed code.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// The receiver and the arguments, and then each value that the program drew.
    pub fn inputs(&self) -> &[Input] {
        &self.inputs
    }

    /// The stack trace as the JVM gave it.
    pub fn trace(&self) -> &str {
        &self.trace
    }

    /// What else a reader should know of the run.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl Verdict {
    pub(super) fn of(mut report: Report) -> Verdict {
        let notes = report.notes_with_other_exceptions();
        match report.outcome.verdict {
            jbraid_engine::Verdict::Safe(_) => Verdict::Safe(proof(report, notes)),
            jbraid_engine::Verdict::Violation(_) => {
                Verdict::Violation(violation(report.findings.remove(0), notes))
            }
            jbraid_engine::Verdict::Unknown(_) => {
                let reasons = report.reasons().into_iter().map(reason).collect();
                Verdict::Unknown(Unknown { reasons, notes })
            }
        }
    }
}

fn proof(report: Report, notes: Vec<String>) -> Proof {
    let assumptions = (report.outcome.assumptions.iter())
        .map(|it| Assumption { kind: it.name().to_owned(), message: report.message(*it) });
    Proof {
        entry: report.entry_in_words().to_owned(),
        claim: report.claim(),
        assumptions: assumptions.collect(),
        covers: report.covers,
        notes,
    }
}

fn violation(finding: report::Finding, notes: Vec<String>) -> Violation {
    let input = |it: ShownInput| Input { name: it.name, type_name: it.ty, value: it.value };
    Violation {
        entry: finding.entry,
        exception: finding.exception,
        message: finding.message,
        location: finding.location.map(location),
        inputs: finding.inputs.into_iter().map(input).collect(),
        trace: finding.trace,
        notes,
    }
}

fn reason(reason: report::Reason) -> Reason {
    Reason { kind: reason.kind, message: reason.message, location: reason.location.map(location) }
}

fn location(at: jbraid_engine::Location) -> Location {
    Location { class: at.class, method: at.method, file: at.file, line: at.line }
}
