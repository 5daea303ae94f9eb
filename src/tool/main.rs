//! The command-line tool. It has no geometry of its own, and uses only the library's public interface.
#![forbid(unsafe_code)]

mod arguments;
mod check;
mod commands;
mod input;
mod output;
mod plot;
mod read;
mod report;
mod saved;

use std::process::ExitCode;

use clap::Parser;

use arguments::Command;

fn main() -> ExitCode {
    let command = Command::parse();
    let result = match command.source().exact_input {
        true => commands::run::<exact_minmax::BigRational>(&command),
        false => commands::run::<f64>(&command),
    };
    match result.and_then(output::Output::deliver) {
        Ok(status) => status,
        Err(message) => {
            output::note(&format!("error: {message}"));
            ExitCode::from(2)
        }
    }
}
