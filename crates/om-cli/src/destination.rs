//! Where results go: standard output, or a file that is replaced only on success.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use crate::failure::{Failure, Outcome};
use crate::staged::Staged;

const BUFFER: usize = 64 << 10;

/// Buffered standard output. It is flushed before input is waited for, so results flow.
pub(crate) struct Stdout;

fn stdout_buffer() -> MutexGuard<'static, BufWriter<io::Stdout>> {
    static BUFFERED: LazyLock<Mutex<BufWriter<io::Stdout>>> =
        LazyLock::new(|| Mutex::new(BufWriter::with_capacity(BUFFER, io::stdout())));
    BUFFERED.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        stdout_buffer().write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        stdout_buffer().flush()
    }
}

pub(crate) fn flush_stdout() -> io::Result<()> {
    Stdout.flush()
}

pub(crate) enum Destination {
    Stdout,
    /// A pipe or a device, which has no old content to lose.
    Special(BufWriter<File>, PathBuf),
    /// A file beside the target, which takes its place at the end.
    Staged(BufWriter<Staged>, PathBuf),
}

impl Destination {
    /// `None` and `-` are standard output.
    pub(crate) fn open(path: Option<&Path>) -> Outcome<Self> {
        match path.filter(|path| *path != Path::new("-")) {
            Some(path) => {
                Self::open_file(path).map_err(|error| Failure::io("write", path.display(), &error))
            }
            None => Ok(Self::Stdout),
        }
    }

    fn open_file(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        // These may lead to a file that the shell has opened, perhaps to append to it.
        let is_descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
            .iter()
            .any(|start| path.starts_with(start));
        if is_descriptor || existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return Ok(Self::Special(
                BufWriter::new(File::options().append(true).open(path)?),
                path.into(),
            ));
        } else if existing.is_some() {
            // Renaming would replace even a file that may not be written.
            File::options().append(true).open(path)?;
        }
        // A symbolic link stays one, even if its target is yet to be made.
        let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
        let target = std::iter::successors(Some(path.to_owned()), follow)
            .take(40)
            .last()
            .unwrap_or_default();
        let folder =
            target.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        fs::metadata(folder)?;
        Ok(Self::Staged(BufWriter::with_capacity(BUFFER, Staged::new(folder)?), target))
    }

    /// What a message calls it.
    pub(crate) fn name(&self) -> String {
        match self {
            Self::Stdout => "the output".into(),
            Self::Special(_, path) | Self::Staged(_, path) => path.display().to_string(),
        }
    }

    pub(crate) fn failure(&self, error: &io::Error) -> Failure {
        Failure::io("write", self.name(), error)
    }

    /// Puts the result in place. Dropping the destination instead leaves the target as it was.
    pub(crate) fn commit(mut self) -> Outcome {
        self.flush().map_err(|error| self.failure(&error))?;
        let Self::Staged(writer, target) = self else { return Ok(()) };
        let replace = || writer.into_inner()?.persist(&target);
        replace().map_err(|error| Failure::io("write", target.display(), &error))
    }

    /// Puts a result that lacks some objects in place, unless that would replace a file.
    pub(crate) fn commit_partial(self) -> Outcome {
        match &self {
            Self::Staged(_, target) if target.exists() => {
                let _ = writeln!(
                    io::stderr(),
                    "note: {} is left as it was, because there were errors",
                    target.display()
                );
                Ok(())
            }
            _ => self.commit(),
        }
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stdout => Stdout.write(bytes),
            Self::Special(file, _) => file.write(bytes),
            Self::Staged(file, _) => file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Stdout => Stdout.flush(),
            Self::Special(file, _) => file.flush(),
            Self::Staged(file, _) => file.flush(),
        }
    }
}
