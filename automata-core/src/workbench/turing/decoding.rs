//! Reading a Turing machine and its input back from either of the binary codes.

use super::encoding::{ACCEPT_NUMBER, START_NUMBER};
use super::{Direction, TuringMachine};
use crate::workbench::words::{Symbol, Word, joined};
use crate::workbench::work::{Refusal, Steps};

/// A way to write a Turing machine and its input in binary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Code {
    /// That of [`TuringMachine::encode`], in which each number ends with a one.
    Terminators,
    /// That of [`TuringMachine::encode_with_separators`]. The `111` at its beginning may be left
    /// out, as some books do, and so may the one at its end if no input follows.
    Separators,
}

impl Code {
    /// The code keeps no names, so a symbol is called after its number.
    fn symbol_name(self, number: usize) -> String {
        match (self, number) {
            (Self::Terminators, 1) => "_".into(),
            (Self::Separators, 1) => "0".into(),
            (Self::Separators, 2) => "1".into(),
            (Self::Separators, 3) => "B".into(),
            _ => format!("X{number}"),
        }
    }
}

impl TuringMachine {
    /// Reads a machine and its input from `text`, in which spaces mean nothing. The states are
    /// called `q1`, `q2` and so on. `steps` gets the code of each rule, with what it says.
    ///
    /// [`TuringMachine::encode_with_separators`] has an example.
    ///
    /// # Errors
    /// If the text is not such a code. The reason names the place.
    pub fn decode(text: &str, code: Code, steps: &mut Steps) -> Result<(Self, Word), Refusal> {
        let bits: String = text.split_whitespace().collect();
        let blank = match code {
            Code::Terminators => "_",
            Code::Separators => "B",
        };
        let mut machine = Self::new(&format!("q{START_NUMBER}"), blank);
        let accept = machine.states.add(&format!("q{ACCEPT_NUMBER}"));
        machine.accepting.push(accept);
        let mut decoder = Decoder {
            bits: &bits,
            position: 0,
            code,
            machine,
        };
        let mut record = steps.rows();
        decoder.check_digits()?;
        let mut has_more = decoder.begin();
        while has_more {
            let start = decoder.position;
            let numbers = decoder.rule()?;
            record.push(|| {
                let rule = decoder.machine.rules.last().expect("a rule was just read");
                let numbers = joined(numbers.map(|number| number.to_string()), " ");
                let own_bits = bits[start..decoder.position].to_owned();
                vec![own_bits, numbers, decoder.machine.show_delta(rule)]
            });
            has_more = decoder.after_rule()?;
        }
        let word = decoder.input()?;
        steps.heading("The code 0^i 1 0^j 1 0^k 1 0^l 1 0^m is the rule δ(qi, Xj) = (qk, Xl, Dm)");
        record.write(["code", "i j k l m", "rule"], steps);
        Ok((decoder.machine, word))
    }
}

struct Decoder<'a> {
    bits: &'a str,
    position: usize,
    code: Code,
    machine: TuringMachine,
}

impl Decoder<'_> {
    fn rest(&self) -> &str {
        &self.bits[self.position..]
    }

    fn eat(&mut self, bits: &str) -> bool {
        let is_next = self.rest().starts_with(bits);
        if is_next {
            self.position += bits.len();
        }
        is_next
    }

    fn mistake(&self, cause: &str) -> Refusal {
        Refusal::because(format!("at bit {}, {cause}", self.position + 1))
    }

    fn check_digits(&mut self) -> Result<(), Refusal> {
        let Some(position) = self.bits.find(|it| !matches!(it, '0' | '1')) else {
            return Ok(());
        };
        self.position = position;
        Err(self.mistake("there is something other than 0 or 1"))
    }

    /// Reads what stands before the rules, and returns whether there is a rule.
    fn begin(&mut self) -> bool {
        match self.code {
            Code::Terminators => !self.eat("1"),
            Code::Separators => !(self.eat("111") && self.eat("111")),
        }
    }

    /// Reads what ends a rule, and returns whether another follows.
    fn after_rule(&mut self) -> Result<bool, Refusal> {
        let may_end = self.code == Code::Separators && self.rest().is_empty();
        if may_end || self.eat("111") {
            return Ok(false);
        }
        if self.eat("11") {
            return Ok(true);
        }
        Err(self.mistake("a rule has had its five numbers, so 11 or 111 must follow"))
    }

    fn number(&mut self) -> Result<usize, Refusal> {
        let zeros = self.rest().bytes().take_while(|&bit| bit == b'0').count();
        if zeros == 0 {
            return Err(self.mistake("a number is missing, which is one zero or more"));
        }
        self.position += zeros;
        Ok(zeros)
    }

    fn number_and_one(&mut self) -> Result<usize, Refusal> {
        let number = self.number()?;
        if !self.eat("1") {
            return Err(self.mistake("the code ends too early"));
        }
        Ok(number)
    }

    fn symbol(&mut self, number: usize) -> Symbol {
        self.machine.symbols.add(&self.code.symbol_name(number))
    }

    /// Reads a rule, adds it to the machine, and returns its five numbers.
    fn rule(&mut self) -> Result<[usize; 5], Refusal> {
        let mut numbers = [0; 5];
        for number in &mut numbers[..4] {
            *number = self.number_and_one()?;
        }
        numbers[4] = self.number()?;
        let direction = match numbers[4] {
            1 => Direction::Left,
            2 => Direction::Right,
            3 => Direction::Stay,
            zeros => {
                self.position -= zeros;
                return Err(self.mistake("a move is 0 for L, 00 for R, or 000 for S"));
            }
        };
        let [from, to] = [0, 2].map(|it| self.machine.states.add(&format!("q{}", numbers[it])));
        let [read, write] = [1, 3].map(|it| self.symbol(numbers[it]));
        self.machine.add_rule(from, read, to, write, direction);
        Ok(numbers)
    }

    fn input(&mut self) -> Result<Word, Refusal> {
        if self.code == Code::Separators {
            let input = ["0", "1"].into_iter().collect();
            self.machine.symbols.add_all(&input);
            self.machine.input = Some(input);
            return Ok(self.rest().chars().map(Symbol::from).collect());
        }
        let mut word = Word::new();
        while !self.rest().is_empty() {
            let number = self.number_and_one()?;
            word.push(self.symbol(number));
        }
        Ok(word)
    }
}
