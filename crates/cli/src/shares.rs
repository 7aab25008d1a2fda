//! `lexgame shares`. From its start, each block of memory is wiped as it is freed.

use std::time::Duration;

use lexgame::prelude::Control;
use lexgame::sharing::Share;
use lexgame_dynamic::{Field, sharing};
use lexgame_formats::{Result, ShareLine, read_secret, read_secret_number};

use crate::args::{Arguments, Shares};
use crate::console::tell;
use crate::files::open;
use crate::sink::Sink;
use crate::{allocator, budget, resources};

struct Call<'a> {
    field: Option<Field>,
    control: Control,
    is_plain: bool,
    sink: &'a mut Sink,
}

impl Shares {
    pub(crate) fn run(&self, arguments: &Arguments) -> Result<()> {
        allocator::start_wiping();
        let options = &arguments.options;
        let field =
            options.field.as_ref().map(|field| Field::parse(field, options.modulus.as_deref()));
        let (field, mut sink) =
            (field.transpose()?, Sink::new(options.output.as_deref())?.private());
        let (control, bar) = resources::start(options, Duration::ZERO)?;

        let call = Call { field, control, is_plain: arguments.input.plain, sink: &mut sink };
        let note = match *self {
            Self::Deal { ref file, threshold, parties } => {
                call.deal(open(file)?, [threshold as usize, parties as usize]).map(|()| None)
            }
            Self::Recover { ref file, threshold } => {
                call.recover(ShareLine::read_all(open(file)?)?, threshold as usize)
            }
        };
        bar.finish_and_clear();
        if let Some(note) = note? {
            tell("note", &note);
        }

        // Nothing may end the process while it replaces a file.
        budget::set_limit(None);
        Ok(sink.finish()?)
    }
}

impl Call<'_> {
    fn deal(self, source: Box<dyn std::io::Read>, shape: [usize; 2]) -> Result<()> {
        let writer = self.sink.writer();
        let Some(field) = &self.field else {
            let shares = sharing::deal_bytes(&read_secret(source)?, shape, self.control)?;
            return shares.iter().try_for_each(|share| {
                ShareLine::write_bytes(writer, share.party(), share.values())
            });
        };
        let shares =
            sharing::deal_number(field, &read_secret_number(source)?, shape, self.control)?;
        (1..).zip(shares).try_for_each(|(party, value)| ShareLine::write(writer, party, &value))
    }

    /// Returns what to say of the shares.
    fn recover(self, lines: Vec<ShareLine>, threshold: usize) -> Result<Option<String>> {
        let Some(field) = &self.field else {
            let values = ShareLine::bytes(&lines, self.is_plain)?;
            let shares =
                lines.into_iter().zip(values).map(|(line, bytes)| Share::new(line.party, bytes));
            let found = sharing::recover_bytes(&Vec::from_iter(shares), threshold, self.control)?;
            self.sink.writer().write_all(found.secret())?;
            return Ok(verdict(found.false_parties(), found.is_checked()));
        };
        let shares = Vec::from_iter(lines.into_iter().map(|line| (line.party, line.value)));
        let (secret, false_parties, is_checked) =
            sharing::recover_number(field, &shares, threshold, self.control)?;
        writeln!(self.sink.writer(), "{secret}")?;
        Ok(verdict(&false_parties, is_checked))
    }
}

fn verdict(false_parties: &[usize], is_checked: bool) -> Option<String> {
    let names = Vec::from_iter(false_parties.iter().map(usize::to_string)).join(", ");
    match false_parties.len() {
        0 if is_checked => None,
        0 => Some("no share was spare, so the secret is unchecked".into()),
        1 => Some(format!("the share of party {names} is false")),
        _ => Some(format!("the shares of parties {names} are false")),
    }
}
