"""Prints gcc's verdict on preprocessed system headers, and on damaged copies of them.

Usage: python gcc.py OUTPUT_FOLDER COPIES HEADERS
Each line is `original` or `damaged`, then `ok` or `error`, then the path, with tabs between.
In place of `error`, `meaning` says that gcc's first complaint is not about the syntax.
"""

import random
import re
import subprocess
import sys
from pathlib import Path

INCLUDE = Path("/usr/include")
# Only files up to this size are damaged, which keeps the comparison quick.
LARGEST_DAMAGED = 100_000

# Optimizing brings in the headers' inline functions.
PREPROCESS = ["gcc", "-std=gnu11", "-D_GNU_SOURCE", "-O2", "-E", "-x", "c"]
# From gcc 14 on, an implied `int` and the like are errors without `-fpermissive`.
CHECK = ["gcc", "-std=gnu11", "-fsyntax-only", "-fpermissive", "-w", "-fmax-errors=1"]
SYNTAX_ERROR = re.compile(rb"error: (expected|unknown type name|two or more data types)")

TOKEN = re.compile(
    r"""
    (?P<directive>^\#.*)
    | "(\\.|[^"\\])*" | '(\\.|[^'\\])*'
    | \.?[0-9]([eEpP][+-]|[\w.])* | \w+
    | \.\.\. | <<=? | >>=? | -> | \+\+ | -- | && | \|\| | [-+*/%&|^<>=!]= | \S
    """,
    re.VERBOSE | re.MULTILINE,
)


def verdict(command: list[str | Path]) -> str:
    result = subprocess.run(command, capture_output=True, check=False)
    if result.returncode == 0:
        return "ok"
    return "error" if SYNTAX_ERROR.search(result.stderr) else "meaning"


def tokens_of(text: str) -> list[re.Match[str]]:
    return [match for match in TOKEN.finditer(text) if not match["directive"]]


def without_a_token(text: str, generator: random.Random) -> str:
    token = generator.choice(tokens_of(text))
    return text[: token.start()] + " " + text[token.end() :]


def main() -> None:
    output = Path(sys.argv[1])
    copies = int(sys.argv[2])
    generator = random.Random(1)
    headers = sorted(path for path in INCLUDE.rglob("*.h") if "c++" not in path.parts)
    generator.shuffle(headers)

    texts: list[str] = []
    for index, header in enumerate(headers[: int(sys.argv[3])]):
        path = output / f"{header.stem}-{index}.i"
        # Many headers are C++, or need others to be included first.
        if verdict([*PREPROCESS, header, "-o", path]) == "ok" and verdict([*CHECK, path]) == "ok":
            print("original", "ok", path, sep="\t")
            text = path.read_text(errors="replace")
            if len(text) <= LARGEST_DAMAGED and tokens_of(text):
                texts.append(text)

    for copy in range(copies):
        path = output / f"damaged-{copy}.i"
        path.write_text(without_a_token(generator.choice(texts), generator))
        print("damaged", verdict([*CHECK, path]), path, sep="\t")


if __name__ == "__main__":
    main()
