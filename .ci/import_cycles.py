#!/usr/bin/env python3
"""Fails if the source files of a crate import each other in a circle.

A file depends on another if it names an item that the other defines, through a `use` or through a
path that begins with `crate`, `super` or a child module. Re-exports are followed to the file that
defines the item, and are not dependencies themselves, so a `mod.rs` may re-export its children.

Give the folders of the crates to check, or nothing for all crates.
"""

import graphlib
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

ItemPath = tuple[str, ...]

COMMENT_OR_TEXT = re.compile(
    r"""//[^\n]*|\bb?r(\#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'""", re.DOTALL
)
USE = re.compile(r"\b(pub(?:\([^)]*\))?\s+)?use\s+([^;]+);")
PATH = re.compile(r"(?<![\w:#])\w+(?:::\w+)+")
DEFINITION = re.compile(
    r"^(?:pub\S* )?(?:const |unsafe )*(?:struct|enum|trait|type|fn|const|static) (\w+)",
    re.MULTILINE,
)
INLINE_TESTS = re.compile(r"#\[cfg\(test\)\]\s*mod \w+ \{.*", re.DOTALL)


@dataclass
class Module:
    """What one file defines and what it names."""

    file: Path
    defined: set[str] = field(default_factory=set)
    imported: dict[str, ItemPath] = field(default_factory=dict)
    globs: list[ItemPath] = field(default_factory=list)
    used: list[ItemPath] = field(default_factory=list)


Crate = dict[ItemPath, Module]


def leaves(tree: str) -> Iterator[tuple[str, ItemPath]]:
    """The name and the path of each item in a `use` tree such as `a::{b, c as d}`."""
    prefixes: list[ItemPath] = [()]
    for text, delimiter in re.findall(r"([^{},]*)([{},]|$)", tree):
        written, _, alias = text.strip().partition(" as ")
        segments = tuple(part for part in written.split("::") if part not in ("", "self"))
        path = prefixes[-1] + segments
        if delimiter == "{":
            prefixes.append(path)
        elif written and path:
            yield alias or path[-1], path
        if delimiter == "}":
            prefixes.pop()


def read_module(file: Path) -> Module:
    code = COMMENT_OR_TEXT.sub("", file.read_text(encoding="utf-8"))
    code = INLINE_TESTS.sub("", code)
    body = USE.sub("", code)
    module = Module(file, defined=set(DEFINITION.findall(body)))
    words = set(re.findall(r"\w+", body))
    for visibility, tree in USE.findall(code):
        for name, path in leaves(tree):
            if name == "*":
                module.globs.append(path[:-1])
            else:
                module.imported[name] = path
            is_only_re_exported = visibility and name not in words
            if not is_only_re_exported:
                module.used.append(path)
    module.used.extend(tuple(path.split("::")) for path in PATH.findall(body))
    return module


def read_crate(source: Path) -> Crate:
    crate: Crate = {}
    for file in sorted(source.rglob("*.rs")):
        path = file.relative_to(source).with_suffix("").parts
        if path[-1] == "mod" or path in (("lib",), ("main",)):
            path = path[:-1]
        crate[path] = read_module(file)
    return crate


def definer(crate: Crate, at: ItemPath, path: ItemPath) -> ItemPath | None:
    """The module that defines `path` as module `at` sees it, if that is an item of this crate."""
    if not path:
        return None
    first, rest = path[0], path[1:]
    module = crate[at]
    if first == "crate":
        return definer(crate, (), rest)
    if first == "super":
        return definer(crate, at[:-1], rest)
    if rest and at + (first,) in crate:
        return definer(crate, at + (first,), rest)
    if first in module.defined:
        return at
    if first in module.imported:
        origin = module.imported[first]
        # In `use quote::quote`, the first `quote` is another crate and not the name itself.
        is_other_crate = origin[0] == first and at + (first,) not in crate
        # A module that imports its own child by the full path names no item.
        is_own_child = origin == ("crate", *at, first)
        if is_other_crate or is_own_child:
            return None
        return definer(crate, at, origin + rest)
    if first == "*":
        return at
    children = (at + glob for glob in module.globs if at + glob in crate)
    return next(filter(None, (definer(crate, child, path) for child in children)), None)


def circles(crate: Crate) -> Iterator[list[Path]]:
    """Circles of imports. Each one is broken once it is found, so that the others show too."""
    graph: dict[ItemPath, set[ItemPath]] = {}
    for at, module in crate.items():
        found = (definer(crate, at, path) for path in module.used)
        graph[at] = {other for other in found if other is not None and other != at}
    while True:
        try:
            graphlib.TopologicalSorter(graph).prepare()
            return
        except graphlib.CycleError as error:
            circle: list[ItemPath] = error.args[1][::-1]
            graph[circle[0]].remove(circle[1])
            yield [crate[at].file for at in circle]


def main() -> int:
    root = Path(__file__).resolve().parent.parent
    manifests = [*root.glob("*/Cargo.toml"), *root.glob("automata-*/*/Cargo.toml")]
    folders = [Path(name) for name in sys.argv[1:]] or [manifest.parent for manifest in manifests]
    count = 0
    for source in sorted(folder.resolve() / "src" for folder in folders):
        for circle in circles(read_crate(source)):
            files = " -> ".join(str(file.relative_to(source)) for file in circle)
            print(f"{source}: {files}")
            count += 1
    print(f"{count} circles of imports")
    return 1 if count else 0


if __name__ == "__main__":
    sys.exit(main())
