//! Where a result goes.
//!
//! A file ends as a shell's `>` would leave it, with its links, owner and permissions, so it is
//! written in place. Until the result is whole it goes to a draft with no name, which no signal can
//! leave behind.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use lexgame_formats::{Error, Result};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

pub(crate) struct Sink {
    writer: BufWriter<Box<dyn Write>>,
    /// The draft, and the file that it is for.
    draft: Option<(File, PathBuf)>,
    is_private: bool,
}

impl Sink {
    /// Fails now, and not after the work, if the file cannot be made.
    pub(crate) fn new(path: Option<&Path>) -> Result<Self> {
        match path.filter(|&path| path != Path::new("-")) {
            Some(path) => Self::to_file(path).map_err(|error| {
                Error::data(format_args!("cannot write {}: {}", path.display(), error.kind()))
            }),
            None => {
                Ok(Self { writer: buffered(standard_output()), draft: None, is_private: false })
            }
        }
    }

    fn to_file(path: &Path) -> io::Result<Self> {
        // Opening changes nothing, and shows that the file may be written.
        let exists = match File::options().append(true).open(path) {
            // A device or a pipe takes the result as it comes.
            Ok(file)
                if !file.metadata()?.is_file() || path.starts_with("/dev") && path.is_symlink() =>
            {
                return Ok(Self {
                    writer: buffered(Box::new(file)),
                    draft: None,
                    is_private: false,
                });
            }
            Ok(_) => true,
            Err(error) if error.kind() == ErrorKind::NotFound => false,
            Err(error) => return Err(error),
        };

        let path = behind_links(path);
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let draft = match tempfile::tempfile_in(folder.unwrap_or(Path::new("."))) {
            Err(_) if exists => tempfile::tempfile(),
            beside => beside,
        }?;
        Ok(Self {
            writer: buffered(Box::new(draft.try_clone()?)),
            draft: Some((draft, path)),
            is_private: false,
        })
    }

    /// The file will be readable by its owner alone, whether or not it is new.
    pub(crate) fn private(self) -> Self {
        Self { is_private: true, ..self }
    }

    pub(crate) fn writer(&mut self) -> &mut dyn Write {
        &mut self.writer
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.writer.flush()?;
        let Some((draft, path)) = self.draft else { return Ok(()) };
        holding_signals(|| {
            let is_new = !path.exists();
            let file = open_for_writing(&path, self.is_private)?;
            overwrite(&file, &draft).inspect_err(|_| _ = is_new.then(|| fs::remove_file(&path)))
        })
    }
}

#[cfg_attr(not(unix), allow(unused_variables))]
fn open_for_writing(path: &Path, is_private: bool) -> io::Result<File> {
    let mut options = File::options();
    options.write(true).create(true).truncate(false);
    #[cfg(unix)]
    if is_private {
        use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};

        let file = options.mode(0o600).open(path)?;
        return file.set_permissions(fs::Permissions::from_mode(0o600)).map(|()| file);
    }
    options.open(path)
}

/// The file at the end of a chain of symbolic links. It need not exist.
fn behind_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.into()), follow).take(MAX_LINKS).last().unwrap_or_default()
}

/// The file grows first, so that a full disk shows before any old byte is lost.
fn overwrite(file: &File, draft: &File) -> io::Result<()> {
    let copy = |start: u64, end: u64| {
        let (mut from, mut to) = (draft, file);
        from.seek(SeekFrom::Start(start))?;
        to.seek(SeekFrom::Start(start))?;
        io::copy(&mut from.take(end - start), &mut to)
    };
    let (old, new) = (file.metadata()?.len(), draft.metadata()?.len());
    copy(old.min(new), new).inspect_err(|_| _ = file.set_len(old))?;
    copy(0, old.min(new))?;
    file.set_len(new)
}

/// A signal to stop that comes during the work takes effect after it.
fn holding_signals(work: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    let caught = Arc::new(AtomicUsize::new(0));
    for &signal in signal_hook::consts::TERM_SIGNALS {
        signal_hook::flag::register_usize(signal, caught.clone(), signal as usize)?;
    }
    work()?;
    match caught.load(Ordering::SeqCst) {
        0 => Ok(()),
        signal => signal_hook::low_level::emulate_default_handler(signal as i32),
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
