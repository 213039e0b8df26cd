//! Writes a file so that it holds either what it held before, or all of the new content.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// Names of files that this process has open, which a new file of that name would not replace.
const STREAMS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"];
const MOST_LINKS: usize = 40;

/// Fills a draft beside the file, and renames it. Links and permissions are kept.
///
/// What cannot be replaced is written in place: a pipe, a device, a file that is mounted by itself
/// or that lies in a read-only folder.
pub fn write_atomically(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let fill = |file: &File| {
        let mut out = BufWriter::new(file);
        content(&mut out).and_then(|()| out.flush())
    };
    let old = path.metadata().ok();
    if old.as_ref().is_some_and(|it| !it.is_file()) || STREAMS.iter().any(|it| path.starts_with(it))
    {
        return fill(&File::options().append(true).open(path)?);
    }
    if old.is_some() {
        // A rename would not ask whether the file may be written.
        File::options().write(true).open(path)?;
    }
    let path = behind_links(path)?;
    let draft = tempfile::Builder::new()
        .prefix(".jbraid-")
        .make_in(path.parent().unwrap_or(&path), |draft| File::create_new(draft));
    let draft = match draft {
        Err(cause) if old.is_some() && is_fixed_in_place(&cause) => {
            return fill(&File::create(path)?);
        }
        draft => draft?,
    };
    fill(draft.as_file())?;
    if let Some(old) = old {
        // Some file systems have no permissions.
        let _ = draft.as_file().set_permissions(old.permissions());
        draft.as_file().sync_data()?;
    }
    match draft.persist(&path) {
        Err(refusal) if is_fixed_in_place(&refusal.error) => {
            io::copy(&mut File::open(refusal.file.path())?, &mut File::create(path)?).map(drop)
        }
        renamed => renamed.map(drop).map_err(|refusal| refusal.error),
    }
}

fn is_fixed_in_place(cause: &io::Error) -> bool {
    use ErrorKind::{PermissionDenied, ReadOnlyFilesystem, ResourceBusy};
    matches!(cause.kind(), PermissionDenied | ReadOnlyFilesystem | ResourceBusy)
}

/// The file need not exist.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its links form a cycle"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_folder_as_it_was() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("old"), "before").unwrap();
        for name in ["old", "new"] {
            let result = write_atomically(&folder.path().join(name), |out| {
                out.write_all(&[0; 100_000])?;
                Err(ErrorKind::StorageFull.into())
            });
            assert_eq!(result.unwrap_err().kind(), ErrorKind::StorageFull);
        }
        assert_eq!(fs::read_to_string(folder.path().join("old")).unwrap(), "before");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn links_and_permissions_stay() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (link, file) = (folder.path().join("link"), folder.path().join("file"));
        symlink("file", &link).unwrap();
        write_atomically(&link, |out| out.write_all(b"first")).unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        write_atomically(&link, |out| out.write_all(b"second")).unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&file).unwrap(), "second");
        assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }
}
