"""Finds the mutants of a file, and writes the file with all of them behind switches."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import tree_sitter_rust
from planted import Fault
from tree_sitter import Language, Node, Parser

ARITHMETIC = {"+": "-", "-": "+", "*": "/", "/": "*", "%": "/", "<<": ">>", ">>": "<<"}
BITS = {"&": "|", "|": "&", "^": "|"}
OPERATORS = {
    **{operator: [other] for operator, other in (ARITHMETIC | BITS).items()},
    **{f"{operator}=": [f"{other}="] for operator, other in (ARITHMETIC | BITS).items()},
    "&&": ["||"],
    "||": ["&&"],
    "==": ["!="],
    "!=": ["=="],
    "<": [">", "<="],
    ">": ["<", ">="],
    "<=": [">"],
    ">=": ["<"],
}
VECTOR_COMPARISONS = {
    "simd_lt": ["simd_gt", "simd_le"],
    "simd_gt": ["simd_lt", "simd_ge"],
    "simd_le": ["simd_gt"],
    "simd_ge": ["simd_lt"],
}

# What is evaluated while compiling can have no switch.
CONSTANT = {"const_item", "static_item", "const_block", "type_arguments", "array_type", "attribute_item"}
EXITS = {"return_expression", "continue_expression", "break_expression"}
# These macros end with an expression, which the parser finds once their heads look like a call's.
MACRO_HEAD = re.compile(rb"\b(?:dispatch|by_length|by_layout|certify|climb)!\(.*?=>")
# How much of each operand goes into a mutant's name.
CONTEXT = 24


@dataclass(frozen=True)
class Mutant:
    name: str
    file: str
    line: int
    # The bytes that it replaces, which are an expression or a block.
    start: int
    end: int
    is_block: bool
    text: bytes


class Source:
    def __init__(self, file: str, text: bytes) -> None:
        self.file = file
        self.text = text
        plain = MACRO_HEAD.sub(lambda head: b"call(".ljust(len(head[0])), text)
        self.nodes = list(
            self.running_code(Parser(Language(tree_sitter_rust.language())).parse(plain).root_node)
        )

    def of(self, node: Node | None) -> str:
        return self.text[node.start_byte : node.end_byte].decode() if node else ""

    def running_code(self, node: Node, function: str = "") -> Iterator[tuple[Node, str]]:
        """Each node within a function, with that function's name. Tests are left out."""
        if node.type in CONSTANT or node.type == "mod_item":
            return
        if node.type == "function_item":
            if re.match(r"(pub\S* )?const ", self.of(node)):
                return
            function = self.of(node.child_by_field_name("name"))
        if function:
            yield node, function
        for child in node.children:
            if child != node.child_by_field_name("length"):
                yield from self.running_code(child, function)

    def changes(self, node: Node) -> Iterator[tuple[Node, str, str]]:
        """Each way to mutate a node: the part to replace, its new text, and a description."""
        field = node.child_by_field_name
        if node.type in ("binary_expression", "compound_assignment_expr"):
            left, operator, right = (self.of(field(name)) for name in ("left", "operator", "right"))
            for other in OPERATORS[operator]:
                yield node, f"({left}) {other} ({right})", between(left, f"{operator} to {other}", right)
        elif node.type == "unary_expression" and (text := self.of(node))[0] in "-!":
            yield node, text[1:], between("", f"no {text[0]}", text[1:])
        elif node.type == "call_expression":
            receiver, _, method = self.of(field("function")).rpartition(".")
            arguments = self.of(field("arguments"))
            for other in VECTOR_COMPARISONS.get(method, []):
                yield (
                    node,
                    f"{receiver}.{other}{arguments}",
                    between(receiver, f"{method} to {other}", arguments),
                )
        elif node.type == "if_expression" and (condition := field("condition")):
            if is_exit(field("consequence")) and not condition.type.startswith("let_"):
                yield condition, "false", between("", "no guard", self.of(condition))
        elif (
            node.type == "function_item"
            and self.of(field("return_type")) == "bool"
            and (body := field("body"))
        ):
            for verdict in ("true", "false"):
                yield body, verdict, f"[always {verdict}]"

    def mutant(self, name: str, node: Node, text: str) -> Mutant:
        line = self.text.count(b"\n", 0, node.start_byte) + 1
        return Mutant(
            name, self.file, line, node.start_byte, node.end_byte, node.type == "block", text.encode()
        )

    def mutants(self) -> Iterator[Mutant]:
        seen = Counter[str]()
        for node, function in self.nodes:
            for part, text, description in self.changes(node):
                name = f"{self.file}: {function}: {description}"
                seen[name] += 1
                yield self.mutant(name if seen[name] == 1 else f"{name} ({seen[name]})", part, text)

    def planted(self, fault: Fault) -> Mutant | None:
        """None unless one block holds every place of the fault."""
        right = fault.right.encode()
        start = self.text.index(right)
        end = self.text.rindex(right) + len(right)
        blocks = [node for node, _ in self.nodes if node.type == "block"]
        around = [block for block in blocks if block.start_byte < start and end < block.end_byte]
        if not around:
            return None
        return self.mutant(fault.title, around[-1], self.of(around[-1]).replace(fault.right, fault.wrong))


def is_exit(block: Node | None) -> bool:
    statements = block.named_children if block else []
    return any(part.type in EXITS for last in statements[-1:] for part in [last, *last.children])


def between(left: str, change: str, right: str) -> str:
    before = " ".join(left.split())[-CONTEXT:]
    after = " ".join(right.split())[:CONTEXT]
    return f"{before} [{change}] {after}".strip()


class Switched:
    """A text in which each of some numbered mutants runs instead of its original while it is on."""

    def __init__(self, original: bytes, mutants: dict[int, Mutant]) -> None:
        self.original = original
        self.text = bytearray()
        # Where each mutant's own code is in the text, and where its whole switch is.
        self.spans: list[tuple[range, int]] = []
        ordered = sorted(mutants.items(), key=lambda item: (item[1].start, -item[1].end))
        self.waiting = [
            list(group) for _, group in groupby(ordered, lambda item: (item[1].start, item[1].end))
        ]
        self.write(0, len(original))

    def write(self, start: int, end: int) -> None:
        while self.waiting and self.waiting[0][0][1].start < end:
            group = self.waiting.pop(0)
            _, place = group[0]
            self.text += self.original[start : place.start]
            opening = len(self.text)
            self.text += b"{" if place.is_block else b"("
            for number, mutant in group:
                branch = len(self.text)
                self.text += b"if crate::switch::is_on(%d) { %s } else " % (number, mutant.text)
                self.spans.append((range(branch, len(self.text)), number))
            self.text += b"{ "
            self.write(place.start, place.end)
            self.text += b" }}" if place.is_block else b" })"
            self.spans += [(range(opening, len(self.text)), number) for number, _ in group]
            start = place.end
        self.text += self.original[start:end]

    def to_blame(self, start: int, end: int) -> int | None:
        """The mutant whose code most narrowly holds an error, or else the first that the error holds."""
        around = [(len(span), number) for span, number in self.spans if start in span and end - 1 in span]
        within = [(span.start, number) for span, number in self.spans if start <= span.start < end]
        return min(around or within, default=(0, None))[1]
