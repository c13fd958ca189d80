//! Whether a stream has input that can be read without waiting.

use std::fs::File;
use std::time::Duration;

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

    /// Whether there is input, or its end, within `patience`.
    #[cfg_attr(not(unix), expect(unused_variables))]
    pub(crate) fn is_ready(&self, patience: Duration) -> bool {
        match self {
            Self::Always => true,
            #[cfg(unix)]
            Self::Polled(stream) => {
                use rustix::event::{PollFd, PollFlags, poll};
                let mut asked = [PollFd::new(stream, PollFlags::IN)];
                poll(&mut asked, Some(&patience.try_into().unwrap_or_default())).is_ok()
                    && asked[0].revents().intersects(PollFlags::IN | PollFlags::HUP)
            }
            Self::Unknown => false,
        }
    }

    /// Lets the writer of a pipe get further ahead, so that it need not run as often.
    pub(crate) fn widen(&self) {
        #[cfg(target_os = "linux")]
        if let Self::Polled(pipe) = self {
            // Without it, reading is only slower.
            let _ = rustix::pipe::fcntl_setpipe_size(pipe, 1 << 20);
        }
    }
}

fn is_regular(file: &File) -> bool {
    file.metadata().is_ok_and(|metadata| metadata.is_file())
}
