//! The kind `pcp`: the pairs of an instance of Post's correspondence problem.

use automata_core::post::Pcp;

use crate::error::{AtLine, Error};
use crate::syntax::{Document, Scanner, word};

pub(super) fn read(document: &mut Document) -> Result<Pcp, Error> {
    let mut pcp = Pcp::default();
    pcp.is_modified = document.take_flag("modified")?;
    for line in &document.body {
        let sides = Scanner::compact(line.text).groups("/");
        match sides.at_line(line.number)?.as_slice() {
            [top, bottom] if !top.is_empty() && !bottom.is_empty() => {
                let top = word(top, &mut pcp.alphabet);
                let bottom = word(bottom, &mut pcp.alphabet);
                pcp.pairs.push([top, bottom]);
            }
            _ => {
                return Err(Error::new(
                    line.number,
                    "a pair has the form `10111 / 10`; an empty side is `ε`, \
                     and the symbols `/` and `#` need quotes",
                ));
            }
        }
    }
    if pcp.pairs.is_empty() {
        return Err(document.error("there are no pairs; write one on each line, as `10111 / 10`"));
    }
    Ok(pcp)
}
