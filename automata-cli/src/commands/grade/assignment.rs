//! Reads an assignment file, which has a section for each question.
//!
//! ```text
//! partial: yes
//!
//! [q1]
//! reference: answers/q1.aut
//! points: 2
//! ```
//!
//! The keys before the first section hold for every question.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::file_names::Pattern;
use super::task::{KINDS, Task};
use super::word_list::WordList;
use crate::context::Context;
use crate::files;
use crate::inputs::Source;
use crate::options::Acceptance;
use crate::output::Content;
use crate::report::{Failure, one_line};

const KEYS: &str = "reference, expression, set, words, accept, reject, output, points, kind, tape, \
                    partial, files, accept-by, max-length and step-limit";

const MAX_POINTS: f64 = 1e6;

pub(super) struct Assignment {
    pub(super) questions: Vec<Question>,
    /// The assignment's own file, and the files that it names.
    pub(super) files: Vec<PathBuf>,
}

#[derive(Clone)]
pub(super) struct Question {
    pub(super) name: String,
    /// What the name of a file with its answer may have in it.
    pub(super) patterns: Vec<Pattern>,
    pub(super) points: f64,
    pub(super) task: Task,
}

/// A line `key: value`.
struct Setting<'a> {
    line: usize,
    key: String,
    value: &'a str,
}

struct Section<'a> {
    line: usize,
    name: &'a str,
    settings: Vec<Setting<'a>>,
}

impl Assignment {
    /// Each question starts from `task`, which has the command line's options.
    pub(super) fn read(path: &Path, task: &Task, context: &mut Context) -> Result<Self, Failure> {
        let (name, bytes) = files::read(path)?;
        context.input_files.add(path, Content::Other);
        let text = files::decode(&name, &bytes, true)?;
        let mut reader = Reader {
            name: &name,
            folder: path.parent().unwrap_or(Path::new("")),
            files: vec![path.to_owned()],
            context,
        };
        let (shared, sections) = reader.sections(&text)?;

        let mut questions: Vec<Question> = Vec::new();
        for section in &sections {
            let question = reader.question(section, &shared, task)?;
            for other in &questions {
                if question
                    .patterns
                    .iter()
                    .any(|it| other.patterns.contains(it))
                {
                    let message = format!("files cannot tell this question from `{}`", other.name);
                    return Err(reader.error(section.line, message));
                }
            }
            questions.push(question);
        }
        Ok(Self {
            questions,
            files: reader.files,
        })
    }
}

struct Reader<'a> {
    name: &'a str,
    /// The paths in the file start from here.
    folder: &'a Path,
    files: Vec<PathBuf>,
    context: &'a mut Context,
}

impl Reader<'_> {
    fn error(&self, line: usize, cause: impl Into<Failure>) -> Failure {
        cause.into().about(&format!("{}:{line}", self.name))
    }

    /// The settings for all questions, and the sections.
    fn sections<'t>(&self, text: &'t str) -> Result<(Vec<Setting<'t>>, Vec<Section<'t>>), Failure> {
        let mut shared = Vec::new();
        let mut sections: Vec<Section> = Vec::new();
        for (line, text) in (1..).zip(text.lines()) {
            let text = without_comment(text);
            if let Some(name) = text.strip_prefix('[').and_then(|it| it.strip_suffix(']')) {
                sections.push(Section {
                    line,
                    name: name.trim(),
                    settings: Vec::new(),
                });
            } else if let Some((key, value)) = text.split_once([':', '=']) {
                let settings = sections
                    .last_mut()
                    .map_or(&mut shared, |it| &mut it.settings);
                settings.push(Setting {
                    line,
                    key: key.trim().to_lowercase().replace([' ', '_'], "-"),
                    value: value.trim(),
                });
            } else if !text.is_empty() {
                return Err(self.error(line, "a line is `[question]` or `key: value`"));
            }
        }
        if sections.is_empty() {
            return Err(self.error(
                1,
                "there is no question; each begins with a line such as `[q1]`",
            ));
        }
        Ok((shared, sections))
    }

    fn question(
        &mut self,
        section: &Section,
        shared: &[Setting],
        task: &Task,
    ) -> Result<Question, Failure> {
        let pattern = Pattern::new(section.name).ok_or_else(|| {
            self.error(section.line, "a question's name needs a letter or a digit")
        })?;
        let mut question = Question {
            name: section.name.to_owned(),
            patterns: vec![pattern],
            points: 1.0,
            task: task.clone(),
        };
        let mut reference = None;
        for setting in shared.iter().chain(&section.settings) {
            let Some(source) = self.reference(setting) else {
                let result = self.apply(setting, &mut question);
                result.map_err(|failure| self.error(setting.line, failure))?;
                continue;
            };
            if reference.replace((setting.line, source)).is_some() {
                return Err(self.error(setting.line, "this question has a reference already"));
            }
        }

        // The reference is read last, since it may depend on `accept-by`.
        if let Some((line, source)) = reference {
            self.context.options.accept_by = question.task.accept_by;
            let input = source
                .load(self.context)
                .map_err(|it| self.error(line, it))?;
            question.task.reference = Some(input.machine);
        } else if question.task.words.is_empty() {
            let cause = "this question needs a `reference:`, an `expression:`, a `set:` or words";
            return Err(self.error(section.line, cause));
        }
        question
            .task
            .check()
            .map_err(|it| self.error(section.line, it))?;
        Ok(question)
    }

    /// The reference that a setting gives, if it is one of those that do.
    fn reference(&mut self, setting: &Setting) -> Option<Source> {
        let text = setting.value.to_owned();
        match setting.key.as_str() {
            "reference" if text.starts_with('{') => Some(Source::Textbook(text)),
            "reference" => Some(Source::File(self.path(&text))),
            "expression" => Some(Source::Textbook(text)),
            "set" => Some(Source::Set(text)),
            _ => None,
        }
    }

    fn path(&mut self, text: &str) -> PathBuf {
        let path = self.folder.join(text);
        self.files.push(path.clone());
        path
    }

    fn apply(&mut self, setting: &Setting, question: &mut Question) -> Result<(), Failure> {
        let value = setting.value;
        let task = &mut question.task;
        match setting.key.as_str() {
            "words" => {
                let path = self.path(value);
                task.words.extend(WordList::read(&path, self.context)?);
            }
            key @ ("accept" | "reject") => _ = task.words.add_line(&format!("{key}: {value}")),
            "output" => {
                if !task.words.add_line(value) {
                    return Err("this is written `output: WORD -> OUTPUT`".into());
                }
            }
            "points" => {
                let points = value
                    .parse()
                    .ok()
                    .filter(|it| (0.0..=MAX_POINTS).contains(it));
                question.points = points.ok_or("the points are a number, such as 2 or 0.5")?;
            }
            "kind" => {
                let kind = value.to_lowercase();
                if !KINDS.contains(&kind.as_str()) {
                    return Err(format!("the kinds are {}", KINDS.join(", ")).into());
                }
                task.kind = Some(kind);
            }
            "tape" => task.compares_tapes = yes_or_no(value)?,
            "partial" => task.gives_partial_credit = yes_or_no(value)?,
            "files" => question
                .patterns
                .extend(value.split(',').filter_map(Pattern::new)),
            "accept-by" => {
                let ignore_case = true;
                let acceptance = Acceptance::from_str(value, ignore_case);
                task.accept_by =
                    Some(acceptance.map_err(|_| "this is final-state or empty-stack")?);
            }
            "max-length" => task.limits.length = whole_number::<u32>(value)? as usize,
            "step-limit" => task.limits.steps = whole_number(value)?,
            key => {
                return Err(
                    format!("there is no key `{}`; the keys are {KEYS}", one_line(key)).into(),
                );
            }
        }
        Ok(())
    }
}

/// A comment is a whole line, or follows two spaces. A `#` elsewhere may be a symbol of a word.
fn without_comment(line: &str) -> &str {
    if line.trim_start().starts_with('#') {
        return "";
    }
    line.split("  #").next().unwrap_or(line).trim()
}

fn yes_or_no(value: &str) -> Result<bool, Failure> {
    match value.to_lowercase().as_str() {
        "yes" | "true" => Ok(true),
        "no" | "false" => Ok(false),
        _ => Err("this is yes or no".into()),
    }
}

fn whole_number<T: std::str::FromStr>(value: &str) -> Result<T, Failure> {
    value.parse().map_err(|_| "this is a whole number".into())
}
