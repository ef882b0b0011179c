//! Breaks long remarks into lines, so that a table of marks fits a terminal.

/// The lines of `text`, each of at most `width` characters unless it is one longer word.
pub(super) fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < width => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// The row `cells`, and further rows for what does not fit the cell in `column`.
pub(super) fn wrapped_row(mut cells: Vec<String>, column: usize, width: usize) -> Vec<Vec<String>> {
    let mut lines = wrapped(&cells[column], width).into_iter();
    cells[column] = lines.next().unwrap_or_default();
    let mut rows = vec![cells];
    for line in lines {
        let mut row = vec![String::new(); column];
        row.push(line);
        rows.push(row);
    }
    rows
}
