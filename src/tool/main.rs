//! The command-line tool. It has no geometry of its own, and uses only the library's public interface.
#![forbid(unsafe_code)]

mod arguments;
mod caveats;
mod check;
mod commands;
mod destination;
mod enclose;
mod equation;
mod flag_numbers;
mod format_name;
mod headers;
mod input;
mod model;
mod origin;
mod output;
mod over;
mod plot;
mod problem;
mod program;
mod read;
mod report;
mod saved;
mod source;
mod stored;
mod summary;
mod verify;
mod weighting;

use std::process::ExitCode;

use clap::Parser;

use arguments::Command;

fn main() -> ExitCode {
    match commands::run(&Command::parse()).and_then(output::Output::deliver) {
        Ok(status) => status,
        Err(message) => {
            output::note(&format!("error: {message}"));
            ExitCode::from(2)
        }
    }
}
