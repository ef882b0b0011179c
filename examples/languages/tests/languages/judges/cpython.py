"""Prints CPython's verdict on the files of its standard library, and on damaged copies of them.

Usage: python cpython.py OUTPUT_FOLDER COPIES
Each line is `original` or `damaged`, then `ok` or `error`, then the path, with tabs between.
For some valid files there is also a line with `outline`, the outline of its tree, and the path.
"""

import ast
import io
import itertools
import random
import sys
import sysconfig
import tokenize
import warnings
from pathlib import Path

# Only files up to this size are damaged, which keeps the comparison quick.
LARGEST_DAMAGED = 20_000

# One file gets an outline for this many damaged copies.
COPIES_PER_OUTLINE = 4

# For each type of node in an outline: what it is called there, and the fields that are listed.
OUTLINED: dict[type, list[str]] = {
    ast.Module: ["top", "body"],
    ast.FunctionDef: ["function", "decorator_list", "returns", "body"],
    ast.AsyncFunctionDef: ["function", "decorator_list", "returns", "body"],
    ast.ClassDef: ["class", "decorator_list", "body"],
    ast.Call: ["call", "func", "args", "keywords"],
    ast.Attribute: ["attribute", "value"],
    ast.BinOp: ["binary", "left", "right"],
    ast.Compare: ["comparison", "left", "comparators"],
    ast.IfExp: ["conditional", "test", "body", "orelse"],
    ast.Assign: ["assignment", "targets", "value"],
    ast.For: ["for", "target", "iter", "body"],
    ast.AsyncFor: ["for", "target", "iter", "body"],
    ast.If: ["if", "test", "body"],
    ast.arguments: ["parameters", "defaults", "kw_defaults"],
}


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


def outline(source: bytes) -> list[str]:
    """An entry such as `call.func:4-7` for each field of a node that `OUTLINED` lists."""
    line_starts = [0, *itertools.accumulate(map(len, source.splitlines(keepends=True)))]
    entries: list[str] = []
    for node in ast.walk(ast.parse(source)):
        name, *fields = OUTLINED.get(type(node), [""])
        for field in fields:
            value = getattr(node, field)
            for child in filter(None, value if isinstance(value, list) else [value]):
                start = line_starts[child.lineno - 1] + child.col_offset
                end = line_starts[child.end_lineno - 1] + child.end_col_offset
                entries.append(f"{name}.{field.removeprefix('kw_')}:{start}-{end}")
    return entries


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

    step = max(1, len(texts) * COPIES_PER_OUTLINE // copies)
    for index, text in enumerate(texts[::step]):
        # A declared encoding would no longer be that of the copy.
        if "coding" not in "".join(text.splitlines()[:2]):
            path = output / f"outlined-{index}.py"
            path.write_text(text, "utf-8")
            print("outline", " ".join(outline(path.read_bytes())), path, sep="\t")


if __name__ == "__main__":
    main()
