//! A tagged automaton as data.

use super::classes::Classes;
use super::look::Look;
use super::subject::Subject;
use crate::engine::entry;

/// What a register holds before it is first assigned to.
pub const UNSET: usize = usize::MAX;

// The targets of moves. Any higher one is the place of a row, plus `FIRST_ROW`.
const REJECT: usize = 0;
const ACCEPT: usize = 1;
const FIRST_ROW: usize = 2;

/// The moves of a tagged automaton, and the programs that they run on its registers.
#[derive(Debug)]
pub struct TaggedTable {
    /// The bytes in a number of `rows` and `programs`.
    pub width: usize,
    /// The class of each symbol.
    pub classes: &'static Classes,
    /// The number of classes, which also stands for the end of the text.
    pub class_count: usize,
    /// Whether a symbol is a character. Otherwise it is a byte.
    pub reads_characters: bool,
    /// The assertions that its states test.
    pub tests: &'static [Look],
    /// A row begins with the index of the state's test plus 1, or with 0 if the state reads. Then
    /// it has a target and the place of a program for each class, or for each answer to the test.
    pub rows: &'static [u8],
    /// A program is its length, and then two numbers for each operation: the register to assign
    /// to, and the one to copy plus 1, or 0 for the position. The one at 0 is empty.
    pub programs: &'static [u8],
}

impl TaggedTable {
    /// Leaves the places of the subject's groups in `registers`, or gives where it stops matching.
    #[inline(always)]
    pub fn run(&self, subject: Subject, registers: &mut [usize]) -> Result<(), usize> {
        let number = |index| entry(self.rows, self.width, index) as usize;
        let bytes = subject.bytes();
        let mut at = subject.start;
        let mut row = 0;
        loop {
            let (column, length) = if self.tests.is_empty() || number(row) == 0 {
                self.read(bytes, at)
            } else {
                let holds = self.tests[number(row) - 1].holds(subject, at);
                (usize::from(holds), 0)
            };
            let cell = row + 1 + 2 * column;
            let program = number(cell + 1);
            if program != 0 {
                self.execute(program, at, registers);
            }
            match number(cell) {
                REJECT => return Err(at),
                ACCEPT => return Ok(()),
                target => row = target - FIRST_ROW,
            }
            at += length;
        }
    }

    /// The class and the length of the symbol at `bytes[at]`.
    #[inline(always)]
    fn read(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        match bytes.get(at) {
            None => (self.class_count, 0),
            Some(0x80..) if self.reads_characters => {
                let (class, length) = self.classes.of_wide(bytes, at);
                (class as usize, length)
            }
            Some(&byte) => (self.classes.of_byte(byte) as usize, 1),
        }
    }

    #[inline(always)]
    fn execute(&self, program: usize, at: usize, registers: &mut [usize]) {
        let number = |index| entry(self.programs, self.width, index) as usize;
        for index in 0..number(program) {
            let operation = program + 1 + 2 * index;
            registers[number(operation)] = match number(operation + 1) {
                0 => at,
                source => registers[source - 1],
            };
        }
    }
}
