//! Standard output and error. Text from the analysed program reaches them only through [`escape`].

use std::io::{self, Write};

use anstyle::Style;

use crate::report::style::{BAD, STRONG};
use crate::wording::escape;

/// Styles are dropped unless the output is a terminal.
pub fn print_styled(report: &str) -> Result<(), String> {
    print(anstream::stdout(), report)
}

pub fn print_plain(report: &str) -> Result<(), String> {
    print(io::stdout(), report)
}

fn print(mut out: impl Write, report: &str) -> Result<(), String> {
    match out.write_all(report.as_bytes()).and_then(|()| out.flush()) {
        // A reader that has seen enough is no error, and the exit code still tells the verdict.
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the report: {cause}; send it somewhere else"))
        }
        _ => Ok(()),
    }
}

pub fn print_error(message: &str) {
    print_aside(BAD, "error", message);
}

pub fn print_note(message: &str) {
    print_aside(STRONG, "note", message);
}

fn print_aside(style: Style, label: &str, message: &str) {
    let lines: Vec<String> = message.lines().map(escape).collect();
    // There is nowhere left to report a failure to write here.
    let _ = writeln!(anstream::stderr(), "{style}{label}{style:#}: {}", lines.join("\n"));
}
