"""Prints the tokens that the module tokenize finds in each file of Python's standard library."""

import sys
import sysconfig
import tokenize
import warnings
from pathlib import Path


def read_tokens(path: Path) -> list[tokenize.TokenInfo] | None:
    """The tokens of a file, or None if it is not valid Python in UTF-8."""
    try:
        path.read_bytes().decode("utf-8")
        with path.open("rb") as file:
            encoding, *tokens, _end_marker = tokenize.tokenize(file.readline)
    except (UnicodeDecodeError, SyntaxError, tokenize.TokenError):
        return None
    return tokens if encoding.string.startswith("utf-8") else None


def main() -> None:
    assert sys.version_info >= (3, 12), "f-strings are tokens from Python 3.12 on"
    warnings.simplefilter("ignore")
    for path in sorted(Path(sysconfig.get_path("stdlib")).rglob("*.py")):
        tokens = read_tokens(path)
        if tokens is None:
            continue
        print("FILE", path)
        for token in tokens:
            kind = tokenize.tok_name[token.type]
            # The module invents an empty text between the fields of an f-string, and an empty
            # line break after a last comment.
            if token.string or kind in ("NEWLINE", "DEDENT"):
                print(kind, *token.start, len(token.string))


if __name__ == "__main__":
    main()
