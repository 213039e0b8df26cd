//! Signals, files and child processes.
