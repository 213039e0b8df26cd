//! The comment lines at the top of a test program, which say how to run it and what must come out.
//!
//! | Line | Meaning |
//! |---|---|
//! | `// expect: safe` | |
//! | `// expect: violation CLASS line N` | The exception and, optionally, its line. |
//! | `// expect: unknown KIND` | One of the reasons has this kind. |
//! | `// input: NAME = VALUE` | In the report; an unnamed one is `input1`, `input2`. Repeatable. |
//! | `// by: ACTIVITY` | What must answer: `induction`, `fuzzing`, or `exploration`, which then runs alone. |
//! | `// paths: <= N` | |
//! | `// entry: METHOD`, `// property: NAME`, `// timeout: SECONDS` | Passed on as options. |
//! | `// merge: auto always` | Only these modes, instead of all three. |
//! | `// holds: PROPERTY` | One more run, which must prove this property. |
//! | `// java: N` | The oldest JDK to run on. |

use std::error::Error;
use std::path::Path;

use serde_json::Value;

/// Far more than any program needs, so that a slow machine passes too.
const TIMEOUT_SECONDS: &str = "120";

pub struct Header {
    pub java: u32,
    modes: Vec<String>,
    entry: Option<String>,
    property: String,
    timeout: String,
    holds: Option<String>,
    expectation: Expectation,
}

#[derive(Clone)]
pub struct Expectation {
    verdict: Verdict,
    inputs: Vec<String>,
    most_paths: Option<u64>,
    activity: Option<String>,
}

#[derive(Clone)]
enum Verdict {
    Safe,
    Violation { exception: String, line: Option<u64> },
    Unknown { kind: String },
}

impl Header {
    pub fn read(path: &Path) -> Result<Header, Box<dyn Error>> {
        let text = std::fs::read_to_string(path)?;
        let mut lines = text.lines().map_while(|line| line.strip_prefix("// "));
        let expected = lines.next().and_then(|line| line.strip_prefix("expect: "));
        let verdict = Verdict::parse(expected.ok_or("the first line must be `// expect: ...`")?)?;
        let mut header = Header {
            java: 0,
            modes: ["off", "auto", "always"].map(String::from).into(),
            entry: None,
            property: "all".to_owned(),
            timeout: TIMEOUT_SECONDS.to_owned(),
            holds: None,
            expectation: Expectation::of(verdict),
        };
        for line in lines {
            match line.split_once(": ") {
                Some(("input", input)) => header.expectation.inputs.push(input.to_owned()),
                Some(("paths", bound)) => {
                    let most = bound.strip_prefix("<= ").ok_or("write `paths: <= N`")?;
                    header.expectation.most_paths = Some(most.parse()?);
                }
                Some(("by", name)) => header.expectation.activity = Some(name.to_owned()),
                Some(("entry", entry)) => header.entry = Some(entry.to_owned()),
                Some(("property", property)) => header.property = property.to_owned(),
                Some(("timeout", seconds)) => header.timeout = seconds.to_owned(),
                Some(("merge", modes)) => {
                    header.modes = modes.split(' ').map(String::from).collect()
                }
                Some(("holds", property)) => header.holds = Some(property.to_owned()),
                Some(("java", version)) => header.java = version.parse()?,
                _ => return Err(format!("unknown header line `{line}`").into()),
            }
        }
        Ok(header)
    }

    /// The label, options and expectation of each run.
    pub fn runs(&self) -> impl Iterator<Item = (&str, Vec<String>, Expectation)> {
        let options = |mode: &str, property: &str| {
            let mut options = vec!["--merge", mode, "--property", property];
            options.extend(["--timeout", &self.timeout]);
            options.extend(self.entry.iter().flat_map(|entry| ["--entry", entry]));
            // The others start after milliseconds, so they would win some races.
            let is_alone = self.expectation.activity.as_deref() == Some("exploration");
            options.extend(is_alone.then_some("--no-induction"));
            options.into_iter().map(String::from).collect()
        };
        let by_mode = (self.modes.iter())
            .map(move |mode| (&**mode, options(mode, &self.property), self.expectation.clone()));
        let proof = (self.holds.iter())
            .map(move |holds| (&**holds, options("auto", holds), Expectation::of(Verdict::Safe)));
        by_mode.chain(proof)
    }
}

impl Verdict {
    fn parse(text: &str) -> Result<Verdict, Box<dyn Error>> {
        Ok(match text.split(' ').collect::<Vec<_>>()[..] {
            ["safe"] => Verdict::Safe,
            ["violation", class] => Verdict::Violation { exception: class.into(), line: None },
            ["violation", class, "line", line] => {
                Verdict::Violation { exception: class.into(), line: Some(line.parse()?) }
            }
            ["unknown", kind] => Verdict::Unknown { kind: kind.into() },
            _ => return Err(format!("unknown expectation `{text}`").into()),
        })
    }
}

impl Expectation {
    fn of(verdict: Verdict) -> Expectation {
        Expectation { verdict, inputs: Vec::new(), most_paths: None, activity: None }
    }

    pub fn check(&self, report: &Value, exit_code: Option<i32>) -> Result<(), String> {
        let require =
            |holds: bool, what: &str| holds.then_some(()).ok_or(format!("expected {what}"));
        let (verdict, code) = match self.verdict {
            Verdict::Safe => ("safe", 0),
            Verdict::Violation { .. } => ("violation", 1),
            Verdict::Unknown { .. } => ("unknown", 3),
        };
        require(report["verdict"] == verdict && exit_code == Some(code), verdict)?;
        let violation = &report["violations"][0];
        let has_reason = |kind: &str| items(&report["reasons"]).any(|it| it["kind"] == kind);
        require(!has_reason("internal-error"), "no internal error")?;
        match &self.verdict {
            Verdict::Safe => {}
            Verdict::Violation { exception, line } => {
                require(violation["exception"] == **exception, exception)?;
                if let Some(line) = *line {
                    require(violation["location"]["line"] == line, &format!("line {line}"))?;
                }
            }
            Verdict::Unknown { kind } => require(has_reason(kind), kind)?,
        }
        let found: Vec<String> = (items(&violation["inputs"]).zip(1..))
            .map(|(input, position)| {
                let name = input["name"].as_str().map_or(format!("input{position}"), String::from);
                format!("{name} = {}", input["value"].as_str().unwrap_or_default())
            })
            .collect();
        self.inputs.iter().try_for_each(|input| require(found.contains(input), input))?;
        if let Some(activity) = &self.activity {
            require(report["decided_by"] == **activity, &format!("an answer by {activity}"))?;
        }
        let Some(most) = self.most_paths else { return Ok(()) };
        let paths = report["stats"]["paths"].as_u64();
        require(paths.is_some_and(|paths| paths <= most), &format!("at most {most} paths"))
    }
}

fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}
