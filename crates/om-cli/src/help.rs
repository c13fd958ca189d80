//! How the help is laid out. It is arranged only when it is asked for, so a run pays nothing.

use clap::{Arg, Command};

/// The groups of options that `-h` shows after the first, which has no heading.
const COMMON: [&str; 3] = ["Tables", "Written mathematics", "Writing"];

/// The groups that `--help` adds.
const RARE: [&str; 5] = ["LaTeX, the web and code", "Reading", "Linked data", "Binary", "Limits"];

/// The options that lead the first group, whichever group of arguments declares them.
const LEADING: [&str; 4] = ["expressions", "from", "to", "output"];

/// `command` with its groups in order. Unless `is_whole`, the rare ones are left out.
pub(crate) fn arranged(command: Command, is_whole: bool) -> Command {
    let mut command = command.max_term_width(100).mut_subcommands(|it| arranged(it, is_whole));
    let mut options: Vec<_> = command.get_arguments().filter(|it| !it.is_positional()).collect();
    options.sort_by_key(|option| rank(option));
    let is_cut = !is_whole && options.iter().any(|option| is_rare(option));
    let ids: Vec<_> = options.iter().map(|option| option.get_id().clone()).collect();
    // clap shows groups in the order of their first options, and this moves an option to the end.
    for (place, id) in ids.into_iter().enumerate() {
        command = command.mut_arg(id, |option| {
            let is_hidden = option.is_hide_set() || is_cut && is_rare(&option);
            let option = option.display_order(place).hide(is_hidden);
            if leading(&option).is_some() { option.help_heading(None) } else { option }
        });
    }
    if is_cut {
        let last = command.get_after_help().map(|text| format!("{text}\n\n")).unwrap_or_default();
        command =
            command.after_help(last + "`--help` also lists the rarer options and the limits.");
    }
    command
}

fn leading(option: &Arg) -> Option<usize> {
    LEADING.iter().position(|id| option.get_id() == id)
}

fn rank(option: &Arg) -> (usize, usize) {
    let place = |heading| COMMON.iter().chain(&RARE).position(|known| *known == heading);
    match leading(option) {
        Some(place) => (0, place),
        None => (1, option.get_help_heading().and_then(place).map_or(0, |place| place + 1)),
    }
}

fn is_rare(option: &Arg) -> bool {
    leading(option).is_none() && option.get_help_heading().is_some_and(|it| RARE.contains(&it))
}
