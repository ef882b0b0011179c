"""Prints the tokens of every file of this Python's standard library, as its tokenize module gives them."""
import pathlib
import sys
import sysconfig
import tokenize
import warnings

assert sys.version_info >= (3, 12), "f-strings are tokens from Python 3.12 on"
warnings.simplefilter("ignore")

for path in sorted(pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")):
    try:
        path.read_bytes().decode("utf-8")
        with path.open("rb") as file:
            tokens = list(tokenize.tokenize(file.readline))
    except (UnicodeDecodeError, SyntaxError, tokenize.TokenError):
        continue
    if not tokens[0].string.startswith("utf-8"):
        continue
    print("FILE", path)
    for token in tokens[1:-1]:
        kind = tokenize.tok_name[token.type]
        # The module invents an empty text between fields, and an empty line break after a last comment.
        if token.string or kind in ("NEWLINE", "DEDENT"):
            print(kind, *token.start, len(token.string))
