"""Prints the seconds that automata-lib takes for a job of theory.rs."""

import itertools
import re
import sys
import time

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from automata.tm.dtm import DTM

start = time.perf_counter()
if sys.argv[1] == "dfa":
    dfa = DFA.from_nfa(NFA.from_regex("(a|b)*a(a|b){15,15}", input_symbols={"a", "b"}), minify=True)
    assert len(dfa.states) == 65536
else:
    moves = {}
    for state, read, target, write, way in re.findall(r"(\w+), (\d) -> (\w+), (\d), (\w)", sys.argv[2]):
        moves.setdefault(state, {})[read] = (target, write, way)
    machine = DTM(states={*moves, "halt"}, input_symbols={"1"}, tape_symbols={"0", "1"}, transitions=moves,
                  initial_state="A", blank_symbol="0", final_states={"halt"})
    assert sum(1 for _ in itertools.islice(machine.read_input_stepwise(""), 100_000)) == 100_000
print(time.perf_counter() - start)
