//! The dumps of `xxd`, `hexdump` and `od`. Their bytes are read as `--format bin` reads a file.

use super::binary::ODD_BYTE;
use super::notes::Notes;
use super::queue::{Queue, Source};
use super::scanner::{Scanner, uncommented};
use crate::code::parse::quoted;
use anyhow::{Context, Result, bail, ensure};

#[derive(Default)]
pub struct Dump {
    /// Of the offsets: `od` counts in octal unless it is told otherwise.
    radix: u32,
    /// Whether they fit `od` as well as `hexdump`.
    may_be_octal: bool,
    /// See [`Line::slack`].
    slack: u64,
    /// The offset of the next byte, once a line has given one.
    offset: Option<u64>,
    /// A line waits here for the next offset, which says how often it stands and where it ends.
    held: Vec<u8>,
    is_starred: bool,
    /// The line after the held one, until the bytes before it are out.
    next: Option<(u64, Vec<u8>)>,
    /// The first half of a symbol of two bytes.
    low: Option<u8>,
}

struct Line<'a> {
    offset: &'a str,
    has_colon: bool,
    groups: Vec<&'a str>,
    /// The bytes again, as characters.
    characters: &'a str,
}

impl<'a> Line<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let line = line.trim();
        let end = line.find(|c: char| !c.is_ascii_hexdigit()).unwrap_or(line.len());
        let (offset, rest) = line.split_at(end);
        let has_colon = rest.starts_with(':');
        let rest = rest[usize::from(has_colon)..].trim_start();
        // Without a colon, two spaces also part the halves of a line.
        let gap = if has_colon { "  " } else { "   " };
        let end = [gap, "|", ">"].iter().filter_map(|mark| rest.find(mark)).min();
        let (data, characters) = rest.split_at(end.unwrap_or(rest.len()));
        let groups: Vec<_> = uncommented(data).split_whitespace().collect();
        let is_bytes = |group: &&str| {
            group.len().is_multiple_of(2) && group.bytes().all(|byte| byte.is_ascii_hexdigit())
        };
        let is_dump = (4..=16).contains(&offset.len()) && groups.iter().all(is_bytes);
        is_dump.then_some(Self { offset, has_colon, groups, characters: characters.trim() })
    }

    fn size(&self) -> u64 {
        self.groups.iter().map(|group| group.len() as u64 / 2).sum()
    }

    /// The bytes that may only fill a file's last word.
    fn slack(&self) -> u64 {
        self.groups.first().map_or(0, |group| group.len() as u64 / 2 - 1)
    }

    fn bytes(&self, notes: &mut Notes) -> Result<Vec<u8>> {
        let all_are = |digits: usize, radix: u32| {
            let fits =
                |group: &&str| group.len() == digits && u32::from_str_radix(group, radix).is_ok();
            !self.groups.is_empty() && self.groups.iter().all(fits)
        };
        // Eight hexadecimal digits would have four characters to show.
        let is_binary =
            all_are(8, 2) && self.has_colon && self.characters.len() <= self.groups.len();
        ensure!(!is_binary, "the bytes are in binary; make the dump with xxd, without -b");
        ensure!(
            self.has_colon || !all_are(6, 8),
            "the words are in octal; make the dump with `od -Ax -tx1`"
        );
        let byte = |digits| u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
        let of_group = |group: &&'a str| group.as_bytes().chunks(2).filter_map(byte);
        let forward: Vec<_> = self.groups.iter().flat_map(of_group).collect();
        let swapped: Vec<_> = self.groups.iter().flat_map(|group| of_group(group).rev()).collect();
        // `hexdump` and `od -x` print little-endian words.
        if !self.has_colon {
            return Ok(swapped);
        }
        let shows = |bytes: &[u8]| {
            let shown = |&byte: &u8| if (32..127).contains(&byte) { char::from(byte) } else { '.' };
            bytes.iter().map(shown).collect::<String>().trim() == self.characters
        };
        ensure!(
            shows(&forward) || !shows(&swapped),
            "the characters show that each group's bytes are swapped; make the dump with xxd, without -e"
        );
        if self.slack() > 1 && forward != swapped && shows(&forward) == shows(&swapped) {
            notes.warn("each group's bytes are read from the left, but xxd -e shows them swapped; make the dump without -e or -g");
        }
        Ok(forward)
    }
}

impl Dump {
    /// The reader for the lines that come next, if their offsets show them to be a dump.
    pub fn recognise(scanner: &mut Scanner) -> Option<Self> {
        let lines: Vec<_> = scanner.lines_ahead(1 << 12).filter(|line| !is_blank(line)).collect();
        // Each line, and whether a `*` repeats it.
        let chunks = lines.chunk_by(|_, next| next.trim() == "*");
        let rows: Vec<_> =
            chunks.map_while(|row| Some((Line::parse(&row[0])?, row.len() > 1))).collect();
        let (first, is_starred) = rows.first().filter(|(line, _)| !line.groups.is_empty())?;
        let misfits = |radix: &u32| {
            let offset = |line: &Line| u64::from_str_radix(line.offset, *radix).ok();
            let follows = |((line, is_starred), (next, _)): (&(Line, bool), &(Line, bool))| {
                let (step, size) = (offset(next)?.checked_sub(offset(line)?)?, line.size());
                let is_cut = size.wrapping_sub(step) <= first.slack();
                (is_cut || *is_starred && step.is_multiple_of(size)).then_some(())
            };
            rows.len() - 1 - rows.iter().zip(&rows[1..]).map_while(follows).count()
        };
        // After a `*` any radix may fit. `hexdump` has seven digits too, but never single bytes.
        let may_be_od = first.offset.len() == 7 && !first.has_colon;
        let radixes = if may_be_od && first.slack() == 0 { [8, 16, 10] } else { [16, 8, 10] };
        let radix = radixes.into_iter().min_by_key(misfits)?;
        let may_be_octal = may_be_od && *is_starred && radix == 16 && misfits(&8) == misfits(&16);
        let is_marked = first.has_colon || first.characters.starts_with(['|', '>']);
        let stands_out = first.offset.len() != first.groups[0].len()
            && misfits(&radix) < rows.len() - 1
            && rows[1].0.offset.len() == first.offset.len();
        let dump = Self { radix, may_be_octal, slack: first.slack(), ..Self::default() };
        (is_marked || stands_out).then_some(dump)
    }

    fn emit(&mut self, count: usize, queue: &mut Queue) -> Result<()> {
        for &byte in &self.held[..count] {
            match self.low.take() {
                Some(low) => queue.push(u16::from_le_bytes([low, byte]).into())?,
                None if queue.form.bytes() == 2 => self.low = Some(byte),
                None => queue.push(byte.into())?,
            }
        }
        self.offset = self.offset.map(|offset| offset.saturating_add(count as u64));
        Ok(())
    }

    /// Gives the held line once, on the way to the line at `target`.
    fn approach(&mut self, target: u64, bytes: Vec<u8>, queue: &mut Queue) -> Result<()> {
        let (offset, size) = (*self.offset.get_or_insert(target), self.held.len() as u64);
        let distance = target.wrapping_sub(offset);
        let is_repeated =
            self.is_starred && size > 0 && target > offset && distance.is_multiple_of(size);
        let is_last =
            bytes.is_empty() && size.checked_sub(distance).is_some_and(|spare| spare <= self.slack);
        ensure!(
            distance == size || is_repeated || is_last,
            "the offset does not follow from the line before, which has {size} bytes; a line is missing or changed, so make the dump again, as xxd or `od -Ax -tx1` does"
        );
        self.emit(distance.min(size) as usize, queue)?;
        if distance > size {
            self.next = Some((target, bytes));
        } else {
            (self.held, self.is_starred) = (bytes, false);
        }
        Ok(())
    }
}

impl Source for Dump {
    fn advance(&mut self, scanner: &mut Scanner, queue: &mut Queue) -> Result<bool> {
        if let Some((target, bytes)) = self.next.take() {
            return self.approach(target, bytes, queue).map(|()| true);
        }
        match scanner.take_line()? {
            None if self.is_starred => bail!("no offset follows the last *; make the dump again"),
            None => {
                self.emit(self.held.len(), queue)?;
                ensure!(self.low.is_none(), ODD_BYTE);
                return Ok(false);
            }
            Some(text) if is_blank(&text) => {}
            Some(text) if text.trim() == "*" => {
                self.is_starred = true;
                if self.may_be_octal {
                    queue.notes.warn("the offsets are read as hexadecimal, as hexdump writes them, but od's are octal; with od, give -Ax");
                }
            }
            Some(text) => {
                let cure = "delete it, or start it with #";
                let no_dump = || format!("{} is no line of a dump; {cure}", quoted(&text));
                let line = Line::parse(&text).with_context(no_dump)?;
                let target = u64::from_str_radix(line.offset, self.radix).with_context(no_dump)?;
                // Dumps of several files, one after the other.
                if target == 0 && !self.is_starred {
                    self.emit(self.held.len(), queue)?;
                    (self.offset, self.held) = (None, Vec::new());
                }
                self.approach(target, line.bytes(&mut queue.notes)?, queue)?;
            }
        }
        Ok(true)
    }
}

fn is_blank(line: &str) -> bool {
    uncommented(line).trim().is_empty()
}
