//! Standard output and error. Text from the analysed program reaches them only through [`escape`].

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
pub const MARGIN: Style = AnsiColor::Blue.on_default().bold();
pub const STRONG: Style = Style::new().bold();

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

/// One line that cannot move the cursor, restyle the terminal or reorder the text around it.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        let steers_layout = matches!(
            character,
            '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        );
        match character {
            '\t' => escaped.push_str("    "),
            '\n' => escaped.push_str("\\n"),
            _ if character.is_control() || steers_layout => {
                escaped.push_str(&format!("\\u{:04x}", u32::from(character)));
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

/// "1 path", "2 paths".
pub fn counted(count: u64, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
