//! One line on standard error that is redrawn during a long run, if that is a terminal.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use jbraid_engine::Statistics;

use crate::supervisor::{Run, Tally};

const QUIET_AT_FIRST: Duration = Duration::from_secs(1);
const REDRAW_EVERY: Duration = Duration::from_millis(200);
const ERASE_LINE: &str = "\r\x1b[K";
const BAR_WIDTH: usize = 30;

/// Dropping it erases the line.
pub struct Progress {
    is_wanted: bool,
    next_draw: Duration,
}

impl Progress {
    pub fn new() -> Progress {
        let is_dumb = std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
        Progress { is_wanted: io::stderr().is_terminal() && !is_dumb, next_draw: QUIET_AT_FIRST }
    }

    pub fn update(&mut self, run: &Run) {
        let elapsed = run.started.elapsed();
        if !self.is_wanted || elapsed < self.next_draw {
            return;
        }
        self.next_draw = elapsed + REDRAW_EVERY;
        let Statistics { paths, waiting, merged_regions, solver_queries, steps, .. } =
            run.monitor().statistics();
        let tally = *run.tally.lock();
        let seconds = elapsed.as_secs();
        if let Some(Tally { done, total, violations }) = tally {
            let filled = "#".repeat(BAR_WIDTH * done / total.max(1));
            return draw(&format!(
                "[{filled:BAR_WIDTH$}] {done}/{total} methods, {violations} failing, {seconds} s"
            ));
        }
        if steps == 0 {
            return draw(&format!("{seconds} s: compiling and loading"));
        }
        draw(&format!(
            "{seconds} s: {paths} paths done, {waiting} open, {merged_regions} merges, \
             {solver_queries} queries"
        ));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.next_draw > QUIET_AT_FIRST {
            draw("");
        }
    }
}

fn draw(line: &str) {
    // Progress is a courtesy: a terminal that went away must not end the run.
    let _ = io::stderr().write_all(format!("{ERASE_LINE}{line}").as_bytes());
}
