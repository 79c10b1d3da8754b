"""A YAML file's structure with its line numbers, within limits, before Cantera reads it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from gibbsplug.species.source import place

from .text import FileError

MAX_ALIASED_NODES = 1_000_000  # what aliases may add to a file once they are expanded
MAX_DEPTH = 50


@dataclass(slots=True)
class Node:
    """`value` is text, a list of nodes, or a dict of them. Nothing is turned into a boolean.

    `start` and `end` are (line, column), counted from 0. `flow` marks a bracketed collection, and
    `indent` is the column of a block's keys or dashes. An `alias` stands where its * does.
    """

    value: Any
    start: tuple[int, int]
    end: tuple[int, int]
    flow: bool = False
    indent: int = 0
    alias: bool = False
    size: int = 1

    @property
    def line(self) -> int:
        return self.start[0] + 1

    def children(self) -> list[Node]:
        if self.alias or isinstance(self.value, str):
            return []
        return list(self.value.values() if isinstance(self.value, dict) else self.value)

    def plain(self) -> Any:
        """The value as lists, dicts and text."""
        if isinstance(self.value, dict):
            return {key: node.plain() for key, node in self.value.items()}
        return self.value if isinstance(self.value, str) else [node.plain() for node in self.value]

    def get(self, key: str) -> Node | None:
        found: Node | None = self.value.get(key) if isinstance(self.value, dict) else None
        return found

    def text(self, key: str) -> str:
        node = self.get(key)
        return node.value if node and isinstance(node.value, str) else ""

    def items(self, key: str) -> list[Node]:
        node = self.get(key)
        return node.value if node and isinstance(node.value, list) else []


def _indent(lines: list[str], opening: tuple[int, int]) -> int:
    """The parser puts a block's opening at its first key or dash, or just after that dash."""
    line, column = opening
    before = lines[line][:column] if line < len(lines) else ""
    return column - before.endswith("-")


def outline(text: str, file: str) -> Node:
    stack: list[tuple[Node, str | None]] = [(Node([], (0, 0), (0, 0)), None)]
    anchors: dict[str, Node] = {}
    aliased, text_lines = 0, text.split("\n")
    try:
        for event in YAML(typ="safe").parse(text):
            start, end = (
                (mark.line, mark.column) if mark else (0, 0)
                for mark in (event.start_mark, event.end_mark)
            )
            line = start[0] + 1
            anchor = getattr(event, "anchor", None)
            if isinstance(event, events.CollectionStartEvent):
                stack.append(
                    (Node([], start, end, bool(event.flow_style), _indent(text_lines, end)), anchor)
                )
                if len(stack) > MAX_DEPTH:
                    raise FileError(
                        f"{place(file, line)}: the YAML nests deeper than the limit of {MAX_DEPTH}"
                    )
                continue
            if isinstance(event, events.ScalarEvent):
                node = Node(event.value, start, end)
            elif isinstance(event, events.AliasEvent):
                if anchor not in anchors:
                    raise FileError(
                        f"{place(file, line)}: the alias *{anchor} refers to nothing before it"
                    )
                node, anchor = (
                    replace(anchors[anchor], start=start, end=end, flow=True, alias=True),
                    None,
                )
                aliased += node.size
                if aliased > MAX_ALIASED_NODES:
                    raise FileError(
                        f"{place(file, line)}: the aliases expand past the "
                        f"limit of {MAX_ALIASED_NODES:,} nodes"
                    )
            elif isinstance(event, events.CollectionEndEvent):
                node, anchor = stack.pop()
                node.end = end
                if isinstance(event, events.MappingEndEvent):
                    node.value = {
                        str(k.value): v
                        for k, v in zip(node.value[::2], node.value[1::2], strict=False)
                    }
            else:
                continue
            if anchor:
                anchors[anchor] = node
            stack[-1][0].value.append(node)
            stack[-1][0].size += node.size
    except YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        problem = getattr(error, "problem", None) or getattr(error, "reason", "it cannot be parsed")
        raise FileError(
            f"{place(file, mark.line + 1 if mark else 1)}: this is not valid YAML: {problem}"
        ) from None
    documents = stack[0][0].value
    if len(documents) != 1 or not isinstance(documents[0].value, dict):
        raise FileError(
            f"{place(file, 1)}: a Cantera file is one YAML mapping, with a list under species"
        )
    root: Node = documents[0]
    return root
