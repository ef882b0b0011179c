//! Tells a file's encoding and format, and hands it to the right reader.

use crate::error::Error;
use crate::loaded::Loaded;
use crate::notation::is_rule_list_header;
use crate::released::choose_reading;
use crate::table::Spreadsheet;
use crate::text::{decode, is_xml, without_paste_marks};
use crate::{aut, jflap, table};

/// The size in bytes of the largest file that [`read`] takes.
pub const SIZE_LIMIT: usize = 64 << 20;

/// The first bytes of a ZIP archive, such as an `.xlsx` or `.ods` workbook.
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";

/// The first bytes of a compound document, such as an `.xls` workbook.
const COMPOUND_SIGNATURE: &[u8] = b"\xD0\xCF\x11\xE0";

/// Reads a machine from a `.aut` file, a transition table or a JFLAP file.
///
/// `name` is the name of the file. If it ends with `.csv` or `.tsv`, the file is read as a table
/// that a spreadsheet saved. Otherwise the contents decide.
///
/// ```
/// let table = b"state,a,b\n->even,odd,even\n*odd,even,odd\n";
/// let loaded = automata_formats::read(table, "parity.csv")?;
/// assert_eq!(loaded.machine.kind(), "dfa");
/// # Ok::<(), automata_formats::Error>(())
/// ```
///
/// # Errors
/// If the file is larger than [`SIZE_LIMIT`], is not text, or has a mistake.
pub fn read(bytes: &[u8], name: &str) -> Result<Loaded, Error> {
    if bytes.len() > SIZE_LIMIT {
        let mebibytes = SIZE_LIMIT >> 20;
        let message = format!("the file is larger than the limit of {mebibytes} MiB");
        return Err(Error::new(1, message));
    }
    if bytes.starts_with(ZIP_SIGNATURE) || bytes.starts_with(COMPOUND_SIGNATURE) {
        let message = "this is a workbook or an archive; save the table as CSV";
        return Err(Error::new(1, message));
    }

    let mut loaded = match decode(bytes, false) {
        Ok(text) => read_text(&text, name)?,
        Err(not_unicode) => {
            let mut loaded = read_text(&decode(bytes, true)?, name)?;
            let message = "the file is not UTF-8, and is read as Windows-1252";
            loaded.warnings.push(Error::new(not_unicode.line, message));
            loaded
        }
    };
    loaded.warnings.sort_by_key(|warning| warning.line);
    Ok(loaded)
}

fn read_text(text: &str, name: &str) -> Result<Loaded, Error> {
    // `<structure>` is the root element of a JFLAP file, which is read whatever it is called.
    if has_spreadsheet_extension(name) && !text.contains("<structure>") {
        let text = without_paste_marks(text);
        let read_literally = || read_sheet(&format!("{text}literal: yes\n"));
        choose_reading(&text, read_sheet(&text), read_literally, aut::print)
    } else if is_xml(text) {
        jflap::read(text)
    } else {
        aut::read(&without_paste_marks(text))
    }
}

fn read_sheet(text: &str) -> Result<Loaded, Error> {
    match table::read_spreadsheet(text, is_rule_list_header).transpose()? {
        Some(Spreadsheet::Finite(loaded)) => Ok(*loaded),
        Some(Spreadsheet::Other(table)) => aut::read(&table),
        None => aut::read(text),
    }
}

fn has_spreadsheet_extension(name: &str) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(_, extension)| matches!(&*extension.to_lowercase(), "csv" | "tsv"))
}
