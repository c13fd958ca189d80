use std::fmt::Display;
use std::io::{self, Write};

/// Why a command did not succeed.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Its diagnostics have been reported.
    BadInput,
    /// Bad usage or I/O, with a message that has not been printed.
    Trouble(String),
    /// Bad usage or I/O that has been reported.
    Reported,
    /// Whoever read the output wants no more.
    ClosedPipe,
    /// An answer that has been printed, and has an exit status of its own.
    Status(u8),
}

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    /// An I/O error in trying to `verb` the file `name`.
    pub(crate) fn io(verb: &str, name: impl Display, error: &io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Self::ClosedPipe;
        }
        let reason = error.to_string();
        let reason = reason.split(" (os error").next().unwrap_or_default();
        Self::Trouble(format!("cannot {verb} {name}: {reason}"))
    }

    pub(crate) fn from_stdout(error: io::Error) -> Self {
        Self::io("write", "the output", &error)
    }

    /// Prints the message, if that is still to do.
    pub(crate) fn reported(self) -> Self {
        let Self::Trouble(message) = self else { return self };
        // With no standard error there is nobody to tell.
        let _ = writeln!(io::stderr(), "error: {message}");
        Self::Reported
    }

    pub(crate) fn exit(self) -> u8 {
        self.reported().status()
    }

    fn status(&self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::BadInput => 1,
            Self::Status(status) => *status,
            Self::Trouble(_) | Self::Reported => 2,
        }
    }
}

/// Reports each failure as it comes, and returns the worst. A closed pipe ends the run.
pub(crate) fn worst(outcomes: impl IntoIterator<Item = Outcome>) -> Outcome {
    let mut worst: Outcome = Ok(());
    for failure in outcomes.into_iter().filter_map(Result::err).map(Failure::reported) {
        if matches!(failure, Failure::ClosedPipe) {
            return worst.and(Err(failure));
        } else if worst.as_ref().err().is_none_or(|so_far| so_far.status() < failure.status()) {
            worst = Err(failure);
        }
    }
    worst
}
