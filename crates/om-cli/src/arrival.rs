//! Whether a stream has input that can be read without waiting.

use std::fs::File;

#[derive(Default)]
pub(crate) enum Arrival {
    /// A file, or bytes in memory.
    #[default]
    Always,
    /// A second handle on a pipe or a terminal, to ask the system with.
    #[cfg(unix)]
    Polled(File),
    /// Then only what one read brings is shared out.
    Unknown,
}

impl Arrival {
    pub(crate) fn of_file(file: &File) -> Self {
        if is_regular(file) { Self::Always } else { Self::of(file) }
    }

    #[cfg(unix)]
    pub(crate) fn of(stream: &impl std::os::fd::AsFd) -> Self {
        match stream.as_fd().try_clone_to_owned().map(File::from) {
            Ok(file) if is_regular(&file) => Self::Always,
            Ok(other) => Self::Polled(other),
            Err(_) => Self::Unknown,
        }
    }

    #[cfg(not(unix))]
    pub(crate) fn of<T>(_: &T) -> Self {
        Self::Unknown
    }

    pub(crate) fn is_ready(&self) -> bool {
        match self {
            Self::Always => true,
            #[cfg(unix)]
            Self::Polled(stream) => {
                use rustix::event::{PollFd, PollFlags, Timespec, poll};
                let mut asked = [PollFd::new(stream, PollFlags::IN)];
                poll(&mut asked, Some(&Timespec::default())).is_ok()
                    && asked[0].revents().intersects(PollFlags::IN | PollFlags::HUP)
            }
            Self::Unknown => false,
        }
    }
}

fn is_regular(file: &File) -> bool {
    file.metadata().is_ok_and(|metadata| metadata.is_file())
}
