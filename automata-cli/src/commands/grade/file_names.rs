//! Tells from a file's path whose it is, and which question it answers.
//!
//! The student is in the prefix that a learning platform adds, or else is the first folder, or else
//! is what remains of the file's name without the question.

use std::ops::Range;
use std::path::Path;

const SEPARATORS: [char; 4] = [' ', '_', '-', '.'];

/// The identifiers in the names from Canvas have at least this many digits.
const MIN_ID_DIGITS: usize = 4;

/// The words that students put before the number of a question. `hw` numbers a whole assignment.
const LABELS: [&str; 12] = [
    "q", "ques", "p", "prob", "problem", "ex", "exercise", "task", "part", "ans", "answer",
    "aufgabe",
];

/// A name of a question. It matches whatever the case, the separators and the leading zeros are, so
/// `q1` is found in `HW2_Q-01`. It matches only whole words and numbers, so not in `q10`.
#[derive(Clone, PartialEq)]
pub(super) struct Pattern(Vec<String>);

impl Pattern {
    pub(super) fn new(name: &str) -> Option<Self> {
        let tokens: Vec<String> = tokens(name).into_iter().map(|(token, _)| token).collect();
        (!tokens.is_empty()).then_some(Self(tokens))
    }

    /// The name from its first number on, such as the `1a` of `q1a`.
    fn number(&self) -> Option<Self> {
        let is_word = |token: &String| token.starts_with(char::is_alphabetic);
        let start = self.0.iter().position(|token| !is_word(token))?;
        Some(Self(self.0[start..].to_vec()))
    }

    fn after(&self, label: &str) -> Self {
        Self([&[label.to_owned()], &self.0[..]].concat())
    }

    /// The last place where it is in `name`.
    fn find_in(&self, name: &str) -> Option<Range<usize>> {
        let tokens = tokens(name);
        let mut runs = tokens.windows(self.0.len());
        let run = runs.rfind(|run| run.iter().map(|(token, _)| token).eq(&self.0))?;
        Some(run[0].1.start..run[run.len() - 1].1.end)
    }
}

/// The runs of letters and of digits in a name, each in one spelling and with its place.
fn tokens(name: &str) -> Vec<(String, Range<usize>)> {
    let letters: Vec<(usize, char)> = name.char_indices().collect();
    let class = |letter: char| (letter.is_alphabetic(), letter.is_ascii_digit());
    let mut tokens = Vec::new();
    for run in letters.chunk_by(|one, other| class(one.1) == class(other.1)) {
        let (start, first) = run[0];
        let text: String = run.iter().map(|&(_, letter)| letter).collect();
        let place = start..start + text.len();
        if first.is_ascii_digit() {
            tokens.push((text.trim_start_matches('0').to_owned(), place));
        } else if text.eq_ignore_ascii_case("question") {
            tokens.push(("q".to_owned(), place));
        } else if first.is_alphabetic() {
            tokens.push((text.to_lowercase(), place));
        }
    }
    tokens
}

/// What a path tells.
pub(super) struct Identity {
    pub(super) student: Option<String>,
    /// The index of the question, or why there is none.
    pub(super) question: Result<usize, &'static str>,
}

const NO_QUESTION: &str = "its name has no question's name in it";
const SEVERAL_QUESTIONS: &str = "its name fits several questions";

/// Identifies a path within the class's folder. `questions` has the patterns of each question.
pub(super) fn identify(path: &Path, is_folder: bool, questions: &[&[Pattern]]) -> Identity {
    let mut folders: Vec<String> = path.iter().map(|it| it.to_string_lossy().into()).collect();
    let mut stem = String::new();
    if !is_folder {
        folders.pop();
        stem = path
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into();
    }
    let question_called = |name: &str| {
        let pattern = Pattern::new(name)?;
        questions.iter().position(|it| it.contains(&pattern))
    };

    let mut student = None;
    for name in folders.iter_mut().chain([&mut stem]) {
        if let Some((owner, original)) = split_platform_prefix(name) {
            student = Some(owner);
            *name = original;
            break;
        }
    }
    if student.is_none()
        && let Some(index) = folders.iter().position(|it| question_called(it).is_none())
    {
        student = Some(folders.remove(index));
    }

    // A folder that is called just what a question is decides. Otherwise the nearest name does.
    let mut stem = without_copy_number(&stem).to_owned();
    let mut question = folders
        .iter()
        .find_map(|it| question_called(it))
        .ok_or(NO_QUESTION);
    match find_question(&stem, questions) {
        Ok((found, place))
            if question.is_err() || question == Ok(found) && has_letter(&stem, &place) =>
        {
            question = Ok(found);
            stem = without(&stem, place);
        }
        Err(reason) if question.is_err() => question = Err(reason),
        _ => {}
    }
    for folder in folders.iter().rev() {
        if question == Err(NO_QUESTION) {
            question = find_question(folder, questions).map(|(found, _)| found);
        }
    }
    if question.is_err() && questions.len() == 1 {
        question = Ok(0);
    }
    if question == Err(NO_QUESTION) {
        let found = find_by_number(&stem, questions, student.is_some());
        question = found.map(|(index, place)| {
            stem = without(&stem, place);
            index
        });
    }

    if student.is_none() && question.is_ok() && !stem.is_empty() {
        student = Some(stem);
    }
    Identity { student, question }
}

/// Whether the match at `place` has a letter. The number in `1/student-1` is the student's.
fn has_letter(name: &str, place: &Range<usize>) -> bool {
    name[place.clone()].contains(char::is_alphabetic)
}

/// The question with the longest pattern in `name`, so that `q1a` wins over `q1`, and its place.
fn find_question(
    name: &str,
    questions: &[&[Pattern]],
) -> Result<(usize, Range<usize>), &'static str> {
    let mut matches = Vec::new();
    for (index, patterns) in questions.iter().enumerate() {
        for pattern in *patterns {
            if let Some(place) = pattern.find_in(name) {
                matches.push((pattern.0.len(), index, place));
            }
        }
    }
    let longest = matches.iter().max_by_key(|(length, ..)| *length);
    let (length, index, place) = longest.cloned().ok_or(NO_QUESTION)?;
    if matches
        .iter()
        .any(|other| other.0 == length && other.1 != index)
    {
        return Err(SEVERAL_QUESTIONS);
    }
    Ok((index, place))
}

/// The question whose number is in `name` after a label, as in `ex1`, or is the whole of `name`.
///
/// A number alone may be a student's, so it counts only if the student is known.
fn find_by_number(
    name: &str,
    questions: &[&[Pattern]],
    is_student_known: bool,
) -> Result<(usize, Range<usize>), &'static str> {
    let whole = Pattern::new(name).filter(|_| is_student_known);
    let mut spellings = Vec::new();
    for patterns in questions {
        let mut others = Vec::new();
        for number in patterns.iter().filter_map(Pattern::number) {
            others.extend(LABELS.map(|label| number.after(label)));
            if whole.as_ref() == Some(&number) {
                others.push(number);
            }
        }
        spellings.push(others);
    }
    let spellings: Vec<&[Pattern]> = spellings.iter().map(Vec::as_slice).collect();
    find_question(name, &spellings)
}

fn without(name: &str, place: Range<usize>) -> String {
    let before = name[..place.start].trim_end_matches(SEPARATORS);
    let after = name[place.end..].trim_start_matches(SEPARATORS);
    let separator = if before.is_empty() || after.is_empty() {
        ""
    } else {
        "_"
    };
    format!("{before}{separator}{after}")
}

/// A browser calls the second download of a file `name (1)`.
fn without_copy_number(stem: &str) -> &str {
    match stem.strip_suffix(')').and_then(|it| it.rsplit_once('(')) {
        Some((name, number)) if is_number(number) && number.len() <= 2 => name.trim_end(),
        _ => stem,
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Splits a name from a learning platform into the student and the name that the student chose.
///
/// The student's number is kept, since two students may have one name.
fn split_platform_prefix(name: &str) -> Option<(String, String)> {
    let platforms = [moodle, blackboard, canvas, brightspace];
    let (student, original) = platforms.iter().find_map(|platform| platform(name))?;
    Some((student, original.to_owned()))
}

/// `Name_123_assignsubmission_file_original`
fn moodle(name: &str) -> Option<(String, &str)> {
    let (owner, rest) = name.split_once("_assignsubmission_")?;
    let (student, id) = owner.rsplit_once('_')?;
    let original = rest.split_once('_').map_or("", |(_, original)| original);
    Some((format!("{student} ({id})"), original))
}

/// `Assignment_username_attempt_2020-01-31-12-00-00_original`
fn blackboard(name: &str) -> Option<(String, &str)> {
    let (owner, rest) = name.split_once("_attempt_")?;
    let (_, student) = owner.split_once('_')?;
    let (time, original) = rest.split_once('_').unwrap_or((rest, ""));
    let is_time = time.contains('-') && time.split('-').all(is_number);
    is_time.then(|| (student.to_owned(), original))
}

/// `name_12345_67890_original`, with `LATE_` before the numbers or `-1` after the original.
fn canvas(name: &str) -> Option<(String, &str)> {
    let (student, rest) = name.split_once('_')?;
    let on_time = rest.strip_prefix("LATE_").or(rest.strip_prefix("late_"));
    let (id, rest) = on_time.unwrap_or(rest).split_once('_')?;
    let (file_id, original) = rest.split_once('_')?;
    let is_id = |text: &str| is_number(text) && text.len() >= MIN_ID_DIGITS;
    if !is_number(id) || !is_id(file_id) {
        return None;
    }
    let original = match original.rsplit_once('-') {
        // In `q-1` the number is the question's. In `q1-1` it counts the attempts.
        Some((first, number)) if is_number(number) && first.contains(char::is_numeric) => first,
        _ => original,
    };
    Some((format!("{student} ({id})"), original))
}

/// `12345-67890 - Name - Jan 31, 2020 1200 PM - original`
fn brightspace(name: &str) -> Option<(String, &str)> {
    let mut parts = name.splitn(4, " - ");
    let (id, assignment) = parts.next()?.split_once('-')?;
    let student = parts.next()?;
    let original = parts.nth(1).unwrap_or_default();
    (is_number(id) && is_number(assignment)).then(|| (format!("{student} ({id})"), original))
}
