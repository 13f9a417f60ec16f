//! `completions`: the script that lets a shell complete commands and options.

use std::process::ExitCode;

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, output};

/// Prints the completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mrs-check completions bash > ~/.local/share/bash-completion/completions/mrs-check
  mrs-check completions fish > ~/.config/fish/completions/mrs-check.fish")]
pub struct Args {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "mrs-check", &mut script);
    // For Bash it spells the hyphen of our name in two ways, and then completes no option.
    output::print(&String::from_utf8_lossy(&script).replace("mrs__subcmd__check", "mrs__check"))?;
    Ok(ExitCode::SUCCESS)
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;

    /// The words of each call of the program in a line of shell, up to a pipe or a redirection.
    fn calls(line: &str) -> Vec<Vec<&str>> {
        let commands = line.split(['|', '>', '#']).map(str::trim);
        (commands.filter(|command| command.starts_with("mrs-check ")))
            .map(|command| {
                let pieces = command.split(['"', '\'']).enumerate();
                let words = pieces.flat_map(|(at, piece)| match at % 2 {
                    0 => piece.split_whitespace().collect(),
                    _ => vec![piece],
                });
                words.collect()
            })
            .collect()
    }

    #[test]
    fn the_help_of_each_command_has_an_example_that_parses() {
        for command in Cli::command().get_subcommands_mut() {
            let help = command.render_long_help().to_string();
            let name = command.get_name();
            let examples = help
                .split_once("Example")
                .map_or("", |(_, examples)| examples);
            let calls: Vec<_> = examples.lines().flat_map(calls).collect();
            assert!(
                calls.iter().any(|call| call[1] == name),
                "`{name} --help` has no example"
            );
            for call in calls {
                assert!(Cli::try_parse_from(&call).is_ok(), "{call:?}");
            }
        }
    }
}
