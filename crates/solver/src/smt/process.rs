//! Any SMT-LIB solver as a child process.
//!
//! The child lives on between queries and is reset after each. Its pipes are served by threads, so
//! that no read or write can outlast the limit. A child that is late or makes no sense is killed,
//! and the next query starts another.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use jbraid_system::process_group;
use jbraid_term::{Model, Terms, Value};

use super::Script;
use crate::Answer;
use crate::backend::{Limit, POLL_INTERVAL, Procedure};

/// For a wrapper to end what it has started outside its process group.
const TIME_TO_END: Duration = Duration::from_millis(250);

pub(crate) struct Process<'t> {
    terms: &'t Terms,
    command: Vec<String>,
    running: Option<Running>,
}

impl<'t> Process<'t> {
    pub(crate) fn new(terms: &'t Terms, command: Vec<String>) -> Self {
        Process { terms, command, running: None }
    }

    /// Like [`Procedure::check`], but says why there is no answer.
    pub(crate) fn ask(&mut self, constraints: &[Value], limit: &Limit) -> io::Result<Answer> {
        let running = self.running.take().map_or_else(|| Running::start(&self.command), Ok)?;
        let script = Script::new(self.terms, constraints);
        let answer = match running.exchange(script.to_string(), limit)?.trim() {
            "unsat" => Answer::Unsat,
            "unknown" => Answer::Unknown,
            "sat" => {
                let reply = script.model_request().map(|request| running.exchange(request, limit));
                let reply = reply.transpose()?.unwrap_or_default();
                Answer::Sat(script.model(&reply).ok_or_else(|| unexpected(&reply))?)
            }
            reply => return Err(unexpected(reply)),
        };
        self.running = running.input.send("(reset)\n".to_owned()).is_ok().then_some(running);
        Ok(answer)
    }
}

impl Procedure for Process<'_> {
    fn check(&mut self, constraints: &[Value], _hint: &Model, limit: &Limit) -> Answer {
        self.ask(constraints, limit).unwrap_or(Answer::Unknown)
    }
}

fn unexpected(reply: &str) -> io::Error {
    let start: String = reply.trim().chars().take(200).collect();
    io::Error::other(format!("it replied `{start}`"))
}

struct Running {
    child: Child,
    input: Sender<String>,
    lines: Receiver<String>,
}

impl Running {
    fn start(command: &[String]) -> io::Result<Running> {
        let (program, arguments) = command.split_first().ok_or(io::ErrorKind::NotFound)?;
        let mut command = Command::new(program);
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = process_group::start(&mut command)?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (input, texts) = mpsc::channel::<String>();
        let (output, lines) = mpsc::sync_channel(1024);
        let running = Running { child, input, lines };
        let (mut stdin, stdout) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        thread::Builder::new()
            .spawn(move || texts.iter().try_for_each(|text| stdin.write_all(text.as_bytes())))?;
        thread::Builder::new().spawn(move || {
            BufReader::new(stdout)
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| output.send(line))
        })?;
        Ok(running)
    }

    /// Sends commands and waits for one reply: a word, or lines whose parentheses balance.
    fn exchange(&self, commands: String, limit: &Limit) -> io::Result<String> {
        let ended = || io::Error::other("it ended without a reply");
        self.input.send(commands).map_err(|_| ended())?;
        let mut reply = String::new();
        let mut depth = 0;
        while !limit.is_reached() {
            let line = match self.lines.recv_timeout(POLL_INTERVAL) {
                Ok(line) if matches!(line.trim(), "" | "success") || line.starts_with(';') => {
                    continue;
                }
                Ok(line) => line,
                Err(RecvTimeoutError::Timeout) => continue,
                Err(RecvTimeoutError::Disconnected) => return Err(ended()),
            };
            depth += line.matches('(').count() as i64 - line.matches(')').count() as i64;
            reply.extend([&line, "\n"]);
            if depth <= 0 {
                return Ok(reply);
            }
        }
        Err(io::Error::new(io::ErrorKind::TimedOut, "it did not reply in time"))
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        process_group::end(&mut self.child, TIME_TO_END);
    }
}
