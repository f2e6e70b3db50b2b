//! Replacing a file so that readers see the old content or the new, and a failure leaves the old.

use std::fs::{self, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::{Error, Result, runtime};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// Writes a file through `write`, which gets a buffered stream, and only then puts it in place at `path`.
///
/// An existing file keeps its permissions, and a symbolic link is followed. What cannot be replaced, such as a pipe
/// or `/dev/stdout`, is written to directly.
///
/// # Errors
/// When `write` fails or the file cannot be written. An existing file is then as it was.
pub fn replace_file(path: impl AsRef<Path>, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let path = path.as_ref();
    runtime::catch(|| {
        runtime::check_room(0);
        replace(path, write).map_err(|error| Error::io(format_args!("cannot write {}", path.display()), &error))
    })
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let fill = |sink: &mut dyn Write| {
        let mut buffered = BufWriter::with_capacity(1 << 16, sink);
        write(&mut buffered)?;
        buffered.flush()
    };
    // Opened anew, a redirected stream would have a second position, and its two writers would overwrite each other.
    if path == Path::new("/dev/stdout") {
        return fill(&mut io::stdout().lock());
    }
    let existing = fs::metadata(path).ok();
    let Some(target) = follow_links(path)?.filter(|_| existing.as_ref().is_none_or(fs::Metadata::is_file)) else {
        return fill(&mut OpenOptions::new().append(true).open(path)?);
    };
    if existing.is_some() {
        // Renaming asks only for the folder's permission, but a write-protected file should stay.
        OpenOptions::new().write(true).open(&target)?;
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |name: &Path| OpenOptions::new().write(true).create_new(true).open(name);
    let mut temporary = tempfile::Builder::new().prefix(".sunder-").make_in(folder, create)?;
    if let Some(existing) = &existing {
        temporary.as_file().set_permissions(existing.permissions())?;
    }
    fill(temporary.as_file_mut())?;
    if existing.is_some() {
        temporary.as_file().sync_data()?;
    }
    temporary.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// The name that `path` leads to, whether it exists or not; `None` when that is an open file descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if path.starts_with("/dev/fd") || path.starts_with("/proc") {
            return Ok(None);
        }
        let Ok(link) = fs::read_link(&path) else { return Ok(Some(path)) };
        path.pop();
        path.push(link);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}
