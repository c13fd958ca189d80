//! A file that has no name until it is whole, so that a run that is killed leaves nothing behind.
//!
//! The system frees such a file however the process ends. That needs no signal handler, which would
//! not catch `SIGKILL`, and would be in the way of a program that runs the command as a function.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile};

pub(crate) struct Staged {
    file: File,
    folder: PathBuf,
    /// Whether the system may be able to give this very file a name.
    is_linkable: bool,
}

impl Staged {
    /// `folder` is that of the target, since a file cannot be renamed across file systems.
    pub(crate) fn new(folder: &Path) -> io::Result<Self> {
        let linkable = unnamed::create(folder);
        let is_linkable = linkable.is_ok();
        let file = linkable.or_else(|_| tempfile::tempfile_in(folder))?;
        Ok(Self { file, folder: folder.into(), is_linkable })
    }

    /// Gives the file the name `target` in one step, and the permissions of the file it replaces.
    pub(crate) fn persist(mut self, target: &Path) -> io::Result<()> {
        let old = fs::metadata(target).ok().map(|old| old.permissions());
        if self.is_linkable {
            if let Some(permissions) = &old {
                self.file.set_permissions(permissions.clone())?;
                // Without this, a crash could leave neither the old content nor the new.
                self.file.sync_all()?;
            } else if unnamed::link(&self.file, target).is_ok() {
                return Ok(());
            }
            // A link replaces nothing, so the file has another name for a moment.
            if let Ok(linked) = self.beside(|path| unnamed::link(&self.file, path)) {
                return Ok(linked.into_temp_path().persist(target)?);
            }
        }
        let mut copy = self.beside(|path| File::create_new(path))?;
        if let Some(permissions) = &old {
            copy.as_file().set_permissions(permissions.clone())?;
        }
        self.file.rewind()?;
        io::copy(&mut self.file, copy.as_file_mut())?;
        if old.is_some() {
            copy.as_file().sync_all()?;
        }
        Ok(copy.into_temp_path().persist(target)?)
    }

    fn beside<T>(&self, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<NamedTempFile<T>> {
        Builder::new().prefix(".om-").make_in(&self.folder, make)
    }
}

impl Write for Staged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::Path;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    pub(super) fn create(folder: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        Ok(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666))?.into())
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        // Linking the descriptor itself takes a privilege.
        let descriptor = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(rustix::fs::linkat(CWD, descriptor, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub(super) fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::PermissionsExt;

    use super::*;

    #[test]
    fn a_file_that_cannot_be_linked_is_copied() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("out");
        let persist = |text: &str| {
            let file = tempfile::tempfile_in(&folder).unwrap();
            let mut staged = Staged { file, folder: folder.path().into(), is_linkable: false };
            staged.write_all(text.as_bytes()).unwrap();
            staged.persist(&target).unwrap();
            assert_eq!(fs::read_to_string(&target).unwrap(), text);
            assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        };
        persist("new");
        fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
        persist("newer");
        assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);
    }
}
