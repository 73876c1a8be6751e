//! Files, and the end of the program.

use super::*;

/// A `FILE *`, or a buffer of flex. Its clones are the same file. The default is null.
#[derive(Clone, Debug, Default)]
pub struct File(Option<std::rc::Rc<std::cell::RefCell<Stream>>>);

#[derive(Debug, Default)]
struct Stream {
    device: Device,
    unread: std::collections::VecDeque<u8>,
    has_ended: bool,
    is_paused: bool,
    is_inside_line: bool,
}

#[derive(Debug, Default)]
enum Device {
    #[default]
    None,
    Stdin,
    Stdout,
    Stderr,
    Disk(std::io::BufWriter<std::fs::File>),
}

/// The standard streams, and then the files that `exit` must flush.
fn open_files<T>(access: impl FnOnce(&mut Vec<File>) -> T) -> T {
    thread_local! {
    static OPEN: std::cell::RefCell<Vec<File>> = Vec::from([Device::Stdin, Device::Stdout, Device::Stderr].map(File::on)).into();
    }
    OPEN.with_borrow_mut(access)
}

impl File {
    fn on(device: Device) -> Self {
        Self(Some(std::cell::RefCell::new(Stream { device, ..Stream::default() }).into()))
    }

    pub fn reading(text: Vec<u8>) -> Self {
        let file = Self::on(Device::None);
        file.unread(&text);
        file
    }

    fn stream(&self) -> std::cell::RefMut<'_, Stream> {
        self.0.as_ref().expect("a file is null").borrow_mut()
    }

    pub fn is_null(&self) -> bool {
        self.0.is_none()
    }

    pub fn has_ended(&self) -> bool {
        !self.is_null() && self.stream().has_ended
    }

    pub fn is_at_end(&self) -> bool {
        self.take_while(1, |_| false);
        self.stream().unread.is_empty()
    }

    pub fn unread(&self, text: &[u8]) {
        text.iter().rev().for_each(|&byte| self.stream().unread.push_front(byte));
    }

    pub fn take_while(&self, most: usize, passes: impl Fn(u8) -> bool) -> Vec<u8> {
        let (mut taken, mut byte) = (Vec::new(), [0]);
        while taken.len() < most
            && matches!(std::io::Read::read(&mut self.clone(), &mut byte), Ok(1))
        {
            if !passes(byte[0]) {
                self.unread(&byte);
                break;
            }
            taken.push(byte[0]);
        }
        taken
    }

    /// Keeps what a scanner that leaves this file has read ahead, and whether it is at a line's start.
    pub fn take_back(&self, at_bol: bool, read_ahead: impl FnMut() -> Option<u8>) {
        if !self.is_null() {
            self.stream().is_paused = true;
            self.unread(&std::iter::from_fn(read_ahead).collect::<Vec<_>>());
            let stream = &mut *self.stream();
            (stream.is_paused, stream.is_inside_line) = (false, !at_bol);
        }
    }

    /// Readies it for a scanner, and says whether that starts at the start of a line.
    pub fn resume(&self) -> bool {
        let stream = &mut *self.stream();
        stream.has_ended = false;
        !std::mem::take(&mut stream.is_inside_line)
    }
}

impl PartialEq for File {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(std::rc::Rc::as_ptr) == other.0.as_ref().map(std::rc::Rc::as_ptr)
    }
}

impl std::io::Read for File {
    fn read(&mut self, room: &mut [u8]) -> std::io::Result<usize> {
        let stream = &mut *self.stream();
        if stream.is_paused {
            return Ok(0);
        }
        if stream.unread.is_empty() {
            let mut block = [0; 8192];
            let len = match &mut stream.device {
                Device::Stdin => {
                    // A prompt must show before the wait.
                    std::io::Write::flush(&mut std::io::stdout())?;
                    std::io::stdin().read(&mut block)?
                }
                Device::Disk(file) => file.get_mut().read(&mut block)?,
                _ => 0,
            };
            stream.unread.extend(&block[..len]);
            stream.has_ended = len == 0;
        }
        stream.unread.read(room)
    }
}

impl std::io::Write for File {
    fn write(&mut self, text: &[u8]) -> std::io::Result<usize> {
        match &mut self.stream().device {
            Device::Stdout => std::io::stdout().write(text),
            Device::Stderr => std::io::stderr().write(text),
            Device::Disk(file) => file.write(text),
            _ => Err(std::io::Error::other("the file isn't open for writing")),
        }
    }

    fn flush(&mut self) -> std::io::Result<()> {
        match &mut self.stream().device {
            Device::Disk(file) => file.flush(),
            _ => std::io::stdout().flush(),
        }
    }
}

pub fn stdin() -> File {
    open_files(|files| files[0].clone())
}

pub fn stdout() -> File {
    open_files(|files| files[1].clone())
}

pub fn stderr() -> File {
    open_files(|files| files[2].clone())
}

pub fn fopen(path: impl Text, mode: impl Text) -> File {
    let (letter, does_both) = (mode.byte(0), bytes(&mode).contains(&b'+'));
    let mut options = std::fs::OpenOptions::new();
    options.read(letter == b'r' || does_both).write(letter != b'r' || does_both);
    options.create(letter != b'r').truncate(letter == b'w').append(letter == b'a');
    let Ok(opened) = options.open(&*String::from_utf8_lossy(&bytes(path))) else {
        return File::default();
    };
    let file = File::on(Device::Disk(std::io::BufWriter::new(opened)));
    open_files(|files| files.push(file.clone()));
    file
}

pub fn fclose(file: File) -> i32 {
    let status = fflush(file.clone());
    *file.stream() = Stream::default();
    open_files(|files| {
        files[3..].iter().position(|it| *it == file).map(|index| files.remove(3 + index))
    });
    status
}

pub fn fflush(file: File) -> i32 {
    let files = if file.is_null() { open_files(|files| files.clone()) } else { vec![file] };
    files
        .into_iter()
        .fold(0, |status, mut file| std::io::Write::flush(&mut file).map_or(-1, |()| status))
}

pub fn fseek(file: File, offset: i64, origin: i32) -> i32 {
    let stream = &mut *file.stream();
    let Device::Disk(disk) = &mut stream.device else { return -1 };
    let place = match origin {
        0 => std::io::SeekFrom::Start(offset as u64),
        1 => std::io::SeekFrom::Current(offset - stream.unread.len() as i64),
        _ => std::io::SeekFrom::End(offset),
    };
    stream.unread.clear();
    std::io::Seek::seek(disk, place).map_or(-1, |_| 0)
}

pub fn feof(file: File) -> i32 {
    file.has_ended().into()
}

pub fn fgetc(file: File) -> i32 {
    file.take_while(1, |_| true).first().map_or(-1, |&byte| byte.into())
}

pub fn ungetc(c: i32, file: File) -> i32 {
    if c != -1 {
        file.unread(&[c as u8]);
    }
    c
}

pub fn fgets(to: Ptr<u8>, room: i32, file: File) -> Ptr<u8> {
    let most = room.max(1) as usize - 1;
    let mut line = file.take_while(most, |byte| byte != b'\n');
    line.extend(file.take_while((most - line.len()).min(1), |_| true));
    if line.is_empty() { Ptr::null() } else { to.write(line.into_iter().chain([0])) }
}

pub fn fputc(c: i32, file: File) -> i32 {
    if put(file, &[c as u8]) < 0 { -1 } else { c & 0xFF }
}

pub fn fputs(text: impl Text, file: File) -> i32 {
    put(file, &bytes(text)).min(1)
}

pub fn fwrite(text: impl Text, size: u64, count: u64, file: File) -> u64 {
    if put(file, &first(text, size * count)) < 0 { 0 } else { count }
}

pub fn perror(text: impl Text) {
    let cause = std::io::Error::last_os_error().to_string();
    let cause = cause.split(" (os error").next().unwrap_or_default();
    eprintln!("{}: {cause}", String::from_utf8_lossy(&bytes(text)));
}

pub fn exit(status: i32) -> ! {
    fflush(File::default());
    std::process::exit(status)
}
