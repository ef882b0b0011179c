//! The binary code of a Turing machine with `111` and `11` as separators (Hopcroft and Ullman,
//! 1979).
//!
//! State q1 is the start and q2 accepts. The symbols X1, X2 and X3 are `0`, `1` and the blank, and
//! the directions D1 and D2 are L and R. The rule δ(qi, Xj) = (qk, Xl, Dm) is written as
//! `0ⁱ1 0ʲ1 0ᵏ1 0ˡ1 0ᵐ`, and the machine as `111 rule 11 rule 11 … rule 111`. The input follows as
//! it is. The book's machines always move; here D3 stays.

use super::encoding::{ACCEPT_NUMBER, Numbering, START_NUMBER, state_numbers};
use super::{Rule, START, TuringMachine};
use crate::workbench::words::{Symbol, Word, joined};
use crate::workbench::work::{Limits, Refusal, Steps};

impl TuringMachine {
    /// Returns its code with `111` around the rules and `11` between them, followed by `word`.
    /// `steps` gets the numbers of the states and symbols, and the code of each rule.
    ///
    /// If its input symbols are not `0` and `1`, the first two are written as those.
    ///
    /// ```
    /// use automata_core::turing::{Code, TuringMachine};
    /// use automata_core::work::{Limits, Steps};
    ///
    /// // δ(q1, 1) = (q2, 0, R), on the input 10.
    /// let code = "111010010010100111".to_owned() + "10";
    /// let (machine, word) = TuringMachine::decode(&code, Code::Separators, &mut Steps::off())?;
    /// let again = machine.encode_with_separators(&word, Limits::default(), &mut Steps::off())?;
    /// assert_eq!(again, code);
    /// # Ok::<(), automata_core::work::Refusal>(())
    /// ```
    ///
    /// # Errors
    /// If the machine cannot be converted to one tape, if the word has a symbol other than the
    /// first two of its input alphabet, or if the code outgrows the limit of size.
    pub fn encode_with_separators(
        &self,
        word: &[Symbol],
        limits: Limits,
        steps: &mut Steps,
    ) -> Result<String, Refusal> {
        let (mut machine, input) = self.in_form_to_encode(word, limits)?;
        let bits = machine.bit_symbols(self, &input);
        machine.leave_accepting_start();
        let mut bit_word = String::new();
        for symbol in &input {
            let Some(bit) = bits.iter().position(|bit| bit == symbol) else {
                let name = machine.symbols.name(*symbol);
                return Err(Refusal::because(format!(
                    "this code writes the input in 0 and 1, so it has no way to write `{name}`"
                )));
            };
            bit_word += ["0", "1"][bit];
        }

        let mut symbols = vec![bits[0], bits[1], machine.blank];
        let is_other = |symbol: &Symbol| !bits.contains(symbol) && *symbol != machine.blank;
        symbols.extend(machine.symbols.symbols().filter(is_other));
        let states = machine.numbers_in_names();
        let states = states.unwrap_or_else(|| state_numbers(&machine));
        let numbering = Numbering::new(&machine, states, symbols);

        let rules: Vec<&Rule> = machine.live_rules().collect();
        let numbers = rules.iter().flat_map(|rule| numbering.rule(rule));
        limits.check_size("the code", numbers.map(|number| number + 1).sum())?;
        let code_of = |rule: &Rule| joined(numbering.rule(rule).map(|it| "0".repeat(it)), "1");
        let codes: Vec<String> = rules.iter().map(|rule| code_of(rule)).collect();

        steps.heading("Number the states and the symbols; the moves L, R and S are 1, 2 and 3");
        numbering.write_tables(steps);
        steps.heading("The rule δ(qi, Xj) = (qk, Xl, Dm) has the code 0^i 1 0^j 1 0^k 1 0^l 1 0^m");
        let rows = rules.iter().zip(&codes).map(|(rule, code)| {
            let numbers = joined(numbering.rule(rule).map(|it| it.to_string()), " ");
            vec![machine.show_delta(rule), numbers, code.clone()]
        });
        steps.table(["rule", "i j k l m", "code"], rows);
        steps.heading("Put 11 between the rules and 111 around them, and then the input");
        let spaced = format!("111 {} 111 {bit_word}", codes.join(" 11 "));
        let code = spaced.replace(' ', "");
        steps.line(|| spaced);
        Ok(code)
    }

    /// The symbols that are written as `0` and `1`. `original` is the machine as it was given.
    fn bit_symbols(&mut self, original: &Self, word: &[Symbol]) -> [Symbol; 2] {
        let likely = original.assumed_input();
        let names = likely.symbols().map(|symbol| likely.name(symbol));
        let mut input: Word = names.map(|name| self.symbols.add(&name)).collect();
        input.extend(word);
        input.sort_unstable();
        input.dedup();
        input.retain(|&symbol| symbol != self.blank);

        let digits = ['0', '1'].map(Symbol::from);
        if input.iter().all(|it| digits.contains(it)) && !digits.contains(&self.blank) {
            return ["0", "1"].map(|name| self.symbols.add(name));
        }
        while input.len() < 2 {
            input.push(self.symbols.fresh("unused"));
        }
        [input[0], input[1]]
    }

    /// If the states are called `q1`, `q2` and so on, as the code numbers them, their numbers.
    fn numbers_in_names(&self) -> Option<Vec<usize>> {
        let number = |name: &String| {
            let number: usize = name.strip_prefix('q')?.parse().ok()?;
            let is_plain = *name == format!("q{number}");
            (is_plain && (1..=u16::MAX.into()).contains(&number)).then_some(number)
        };
        let numbers: Vec<usize> = self.states.iter().map(number).collect::<Option<_>>()?;
        let mut states = numbers.iter().zip(self.accepting_states());
        let agrees = states.all(|(&number, accepts)| accepts == (number == ACCEPT_NUMBER));
        (agrees && numbers[START as usize] == START_NUMBER).then_some(numbers)
    }
}
