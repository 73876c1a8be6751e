//! Writes a file so that it is either whole or untouched.

use crate::syntax::files::{Error, Source};
use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

/// Replaces the file at `path`, or the one that it links to, unless that is one of `spec`'s own.
/// Devices and pipes are written to directly.
pub fn write_output(path: &Path, text: &[u8], spec: &Source) -> Result<(), Error> {
    let failure = |cause| Error::Message(format!("can't write `{}`: {cause}", path.display()));
    let stdin = Path::new("/dev/stdin");
    let mut inputs =
        spec.paths().map(|path| if path == Path::new(Source::STDIN) { stdin } else { path });
    if inputs.any(|input| is_same_file(input, path)) {
        return Err(failure("it is the spec itself".to_owned()));
    }
    let written = match replaceable_file(path) {
        Some(file) => replace(&file, text),
        None => OpenOptions::new().append(true).open(path).and_then(|mut to| to.write_all(text)),
    };
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(failure(error.to_string())),
        _ => Ok(()),
    }
}

/// Whether the file holds `text`, perhaps checked out with CRLF. A missing file doesn't.
pub fn is_up_to_date(path: &Path, text: &str) -> Result<bool, Error> {
    let mut old = Vec::new();
    let longest = 2 * text.len() as u64 + 1;
    match File::open(path).and_then(|file| file.take(longest).read_to_end(&mut old)) {
        Ok(_) => Ok(std::str::from_utf8(&old).is_ok_and(|old| old.replace("\r\n", "\n") == text)),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
        Err(error) => Err(Error::Message(format!("can't read `{}`: {error}", path.display()))),
    }
}

/// Follows links, to a file that may not exist yet. Nothing if it isn't an ordinary file.
fn replaceable_file(path: &Path) -> Option<PathBuf> {
    const MAX_LINKS: usize = 40;
    // These devices of Windows have no metadata.
    let is_device =
        cfg!(windows) && ["nul", "con"].iter().any(|it| path.as_os_str().eq_ignore_ascii_case(it));
    if is_device || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        return None;
    }
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        // These name a stream that the shell has opened, even where it leads to a file.
        if path.starts_with("/dev/fd") || path.starts_with("/proc") {
            return None;
        }
        match fs::read_link(&path) {
            Ok(target) => path = path.parent()?.join(target),
            Err(_) => return Some(path),
        }
    }
    None
}

fn replace(path: &Path, text: &[u8]) -> io::Result<()> {
    let permissions = fs::metadata(path).ok().map(|metadata| metadata.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::other("it is read-only"));
    }
    let (draft_path, mut draft) = create_beside(path)?;
    let written = draft.write_all(text).and_then(|()| {
        permissions.map_or(Ok(()), |permissions| draft.set_permissions(permissions))
    });
    drop(draft);
    written.and_then(|()| fs::rename(&draft_path, path)).inspect_err(|_| {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft_path);
    })
}

/// In the same folder, because a rename can't cross file systems.
fn create_beside(path: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let draft = path.with_file_name(format!(".lexgen-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            created => return created.map(|file| (draft, file)),
        }
    }
}

#[cfg(unix)]
fn is_same_file(a: &Path, b: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity =
        |path| fs::metadata(path).ok().filter(|m| m.is_file()).map(|m| (m.dev(), m.ino()));
    identity(a).is_some_and(|a| Some(a) == identity(b))
}

#[cfg(not(unix))]
fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}
