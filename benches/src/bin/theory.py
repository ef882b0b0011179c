"""Prints the seconds that automata-lib takes for one job of theory.rs.

The arguments are the job, `dfa` or `beaver`, and the text of the busy beaver's file.
"""

import itertools
import re
import sys
import time

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from automata.tm.dtm import DTM

# The whole run would take minutes. theory.rs has the same number, and scales the time up.
BEAVER_STEPS = 100_000
MOVE = re.compile(r"(\w+), (\d) -> (\w+), (\d), (\w)")


def build_minimal_dfa() -> None:
    nfa = NFA.from_regex("(a|b)*a(a|b){15,15}", input_symbols={"a", "b"})
    dfa = DFA.from_nfa(nfa, minify=True)
    assert len(dfa.states) == 65536


def run_beaver(text: str) -> None:
    moves: dict[str, dict[str, tuple[str, str, str]]] = {}
    for state, read, target, write, direction in MOVE.findall(text):
        moves.setdefault(state, {})[read] = (target, write, direction)
    machine = DTM(
        states={*moves, "halt"},
        input_symbols={"1"},
        tape_symbols={"0", "1"},
        transitions=moves,
        initial_state="A",
        blank_symbol="0",
        final_states={"halt"},
    )
    steps = itertools.islice(machine.read_input_stepwise(""), BEAVER_STEPS)
    assert sum(1 for _ in steps) == BEAVER_STEPS


def main() -> None:
    job, beaver = sys.argv[1:]
    start = time.perf_counter()
    if job == "dfa":
        build_minimal_dfa()
    else:
        run_beaver(beaver)
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main()
