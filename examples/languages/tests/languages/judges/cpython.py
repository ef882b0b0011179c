"""Prints CPython's verdict on the files of its standard library, and on damaged copies of them.

Usage: python cpython.py OUTPUT_FOLDER COPIES
Each line is `original` or `damaged`, then `ok` or `error`, then the path, with tabs between.
"""

import ast
import io
import random
import sys
import sysconfig
import tokenize
import warnings
from pathlib import Path

# Only files up to this size are damaged, which keeps the comparison quick.
LARGEST_DAMAGED = 20_000


def judge(kind: str, path: Path) -> bool:
    try:
        ast.parse(path.read_bytes())
        is_valid = True
    except (SyntaxError, ValueError):
        is_valid = False
    print(kind, "ok" if is_valid else "error", path, sep="\t")
    return is_valid


def without_a_token(text: str, generator: random.Random) -> str | None:
    """The text with one token blanked out, or None if it has no tokens."""
    lines = io.StringIO(text).readlines()
    tokens = [
        token
        for token in tokenize.generate_tokens(io.StringIO(text).readline)
        if token.string and token.type not in (tokenize.COMMENT, tokenize.NL)
    ]
    if not tokens:
        return None
    token = generator.choice(tokens)
    start_line, start_column = token.start
    end_line, end_column = token.end
    before = "".join(lines[: start_line - 1]) + lines[start_line - 1][:start_column]
    after = lines[end_line - 1][end_column:] + "".join(lines[end_line:])
    return before + after


def main() -> None:
    assert sys.version_info[:2] == (3, 12), "the grammar is that of Python 3.12"
    warnings.simplefilter("ignore")
    output = Path(sys.argv[1])
    copies = int(sys.argv[2])

    texts: list[str] = []
    for path in sorted(Path(sysconfig.get_path("stdlib")).rglob("*.py")):
        if judge("original", path) and path.stat().st_size <= LARGEST_DAMAGED:
            texts.append(path.read_text("utf-8-sig", errors="replace"))

    generator = random.Random(1)
    for copy in range(copies):
        damaged = without_a_token(generator.choice(texts), generator)
        if damaged is not None:
            path = output / f"damaged-{copy}.py"
            path.write_text(damaged, "utf-8")
            judge("damaged", path)


if __name__ == "__main__":
    main()
