//! Where a result goes. A file is written beside its place, and moved there only when it is whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use lexgame_formats::{Error, Result};
use tempfile::{NamedTempFile, TempPath};

pub(crate) struct Sink {
    /// A file is opened at the first write, so that an interrupted job leaves nothing behind.
    writer: Option<BufWriter<Box<dyn Write>>>,
    path: PathBuf,
    draft: Option<(File, TempPath)>,
}

impl Sink {
    /// Fails now, and not after the work, if the file cannot be made.
    pub(crate) fn new(path: Option<&Path>) -> Result<Self> {
        let direct = |writer: Box<dyn Write>| Self {
            writer: Some(buffered(writer)),
            path: PathBuf::new(),
            draft: None,
        };
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(direct(standard_output()));
        };
        let cannot_write = |error: io::Error| {
            Error::data(format_args!("cannot write {}: {}", path.display(), error.kind()))
        };
        if let Ok(existing) = fs::metadata(path) {
            // Opening changes nothing, and shows that the file may be written. A device or a pipe cannot be replaced.
            let file = File::options().append(true).open(path).map_err(cannot_write)?;
            if !existing.is_file() || path.starts_with("/dev") && path.is_symlink() {
                return Ok(direct(Box::new(file)));
            }
        }
        let path = fs::canonicalize(path).unwrap_or(path.into());
        draft_beside(&path).map_err(cannot_write)?;
        Ok(Self { writer: None, path, draft: None })
    }

    pub(crate) fn writer(&mut self) -> io::Result<&mut dyn Write> {
        let writer = match self.writer.take() {
            Some(writer) => writer,
            None => {
                let (file, path) = draft_beside(&self.path)?.into_parts();
                self.draft = Some((file.try_clone()?, path));
                buffered(Box::new(file))
            }
        };
        Ok(self.writer.insert(writer))
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.writer()?.flush()?;
        let Some((file, draft)) = self.draft else { return Ok(()) };
        if let Ok(old) = fs::metadata(&self.path) {
            file.set_permissions(old.permissions())?;
        }
        file.sync_all()?;
        draft.persist(&self.path).map_err(|failure| failure.error)
    }
}

/// Where it can, this bypasses the standard library's search of each write for a line end.
fn standard_output() -> Box<dyn Write> {
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
        return Box::new(File::from(descriptor));
    }
    Box::new(io::stdout())
}

fn buffered(writer: Box<dyn Write>) -> BufWriter<Box<dyn Write>> {
    BufWriter::with_capacity(1 << 16, writer)
}

/// A temporary file in the same folder, with the permissions of an ordinary new file.
fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    tempfile::Builder::new().prefix(".lexgame-").make_in(folder, |path| File::create_new(path))
}
