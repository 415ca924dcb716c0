"""Finds the regexes of Python files, as sources/finder.h describes."""

import ast
import io
import itertools
import json
import re
import sys
import tokenize
import warnings
from collections import defaultdict
from typing import Any, Iterator, Optional, Union

# For each function of re: its use, and the place of its argument `flags`.
FUNCTIONS = {
    "compile": ("", 1), "search": ("search", 2), "match": ("match", 2),
    "fullmatch": ("full", 2), "findall": ("all", 2), "finditer": ("all", 2),
    "split": ("all", 3), "sub": ("all", 4), "subn": ("all", 4),
}
LISTING_FUNCTIONS = {"findall", "split"}  # their results hold all groups
LETTERS = {"i": re.I, "m": re.M, "s": re.S, "x": re.X, "a": re.A, "L": re.L}
ADDING_METHODS = {"append", "extend", "insert", "add", "update", "write"}
SCOPES = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef,
          ast.Lambda)
LONGEST = 1 << 20

Variable = tuple[ast.AST, str]
# An expression, the dotted name of what is imported, or something unknown.
Value = Union[ast.expr, str, None]


class NotConstant(Exception):
    pass


def argument(call: ast.Call, index: int, name: str) -> Optional[ast.expr]:
    if len(call.args) > index:
        return call.args[index]
    return next((k.value for k in call.keywords if k.arg in (name, None)),
                None)


def called_name(node: ast.AST) -> str:
    return ast.unparse(node.func) if isinstance(node, ast.Call) else ""


def terms_of(flags: Optional[ast.expr]) -> list[str]:
    if isinstance(flags, ast.BinOp) and isinstance(flags.op, ast.BitOr):
        return terms_of(flags.left) + terms_of(flags.right)
    return [ast.unparse(flags)] if flags else []


class Source:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.tree = ast.parse(data.decode())
        self.line_starts = [0, *itertools.accumulate(
            map(len, data.splitlines(keepends=True)))]
        self.parents: dict[ast.AST, ast.AST] = {}
        self.values: dict[Variable, list[Value]] = defaultdict(list)
        self.sources: dict[Variable, list[ast.AST]] = defaultdict(list)
        self.mentions: dict[str, list[ast.expr]] = defaultdict(list)
        self.classes: list[ast.ClassDef] = []
        self.globals: set[Variable] = set()
        self.has_star_import = False

    def regexes(self) -> Iterator[dict[str, Any]]:
        if not re.search(rb"\bre\b", self.data):
            return
        calls = []
        for node in ast.walk(self.tree):
            self.parents.update(dict.fromkeys(ast.iter_child_nodes(node),
                                              node))
            self.note_names(node)
            if isinstance(node, ast.Call):
                calls.append(node)
        for call in calls:
            function = self.function_of(call)
            pattern = argument(call, 0, "pattern")
            if function and pattern and not self.is_compiled(pattern):
                yield self.regex(call, function, pattern)

    # Names.

    def scopes_around(self, node: ast.AST) -> Iterator[ast.AST]:
        while node in self.parents:
            node = self.parents[node]
            if isinstance(node, SCOPES):
                yield node

    def note_names(self, node: ast.AST) -> None:
        def bind(name: str, value: Value) -> None:
            scope = next(self.scopes_around(node))
            is_global = (scope, name) in self.globals
            variable = (self.tree if is_global else scope, name)
            self.values[variable].append(value)
            self.sources[variable] += self.sources_of(node)

        if isinstance(node, ast.Import):
            for alias in node.names:
                bind(alias.asname or alias.name, alias.name)
        elif isinstance(node, ast.ImportFrom):
            module = "." * node.level + (node.module or "")
            for alias in node.names:
                bind(alias.asname or alias.name, f"{module}.{alias.name}")
                self.has_star_import |= (module, alias.name) == ("re", "*")
        elif isinstance(node, ast.Global):
            scope = next(self.scopes_around(node))
            self.globals.update((scope, name) for name in node.names)
        elif isinstance(node, ast.Nonlocal):
            for scope, name in itertools.product(self.scopes_around(node),
                                                 node.names):
                self.values[scope, name].append(None)
        elif isinstance(node, ast.arg):
            bind(node.arg, None)
        elif isinstance(node, (ast.FunctionDef, ast.ClassDef)):
            bind(node.name, None)
            if isinstance(node, ast.ClassDef):
                self.classes.append(node)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            parent = self.parents[node]
            is_plain = isinstance(parent, (ast.Assign, ast.AnnAssign))
            bind(node.id, getattr(parent, "value") if is_plain else None)
        elif isinstance(node, ast.Name):
            self.mentions[node.id].append(node)
        elif isinstance(node, ast.Attribute):
            self.mentions["." + node.attr].append(node)

    def sources_of(self, node: ast.AST) -> list[ast.AST]:
        """The expressions from which a binding may get its value."""
        parent = self.parents[node]
        if isinstance(parent, (ast.Tuple, ast.List, ast.Starred)):
            return self.sources_of(parent)
        if isinstance(parent, ast.arguments):
            defaults = [*zip(reversed(parent.args), reversed(parent.defaults)),
                        *zip(parent.kwonlyargs, parent.kw_defaults)]
            return [value for name, value in defaults
                    if name is node and value]
        source = getattr(parent, "value", getattr(parent, "iter", None))
        return [source] if source else []

    def variable_of(self, node: ast.expr) -> Optional[Variable]:
        scopes = list(self.scopes_around(node))
        if isinstance(node, ast.Name):
            # A method does not see the names of its class.
            return next(((scope, node.id) for scope in scopes
                         if (scope, node.id) in self.values
                         and (scope is scopes[0]
                              or not isinstance(scope, ast.ClassDef))), None)
        if (isinstance(node, ast.Attribute)
                and getattr(node.value, "id", "") in ("self", "cls")
                and not any(isinstance(getattr(other, "ctx"), ast.Store)
                            for other in self.mentions["." + node.attr])):
            return next(((scope, node.attr) for scope in scopes
                         if isinstance(scope, ast.ClassDef)
                         and not self.may_override(scope, node.attr)), None)
        return None

    def may_override(self, owner: ast.ClassDef, name: str) -> bool:
        """Whether a subclass in this file may give it another value."""
        heirs = [other for other in self.classes
                 if other.lineno > owner.lineno
                 and owner.name in map(ast.unparse, other.bases)]
        return any((heir, name) in self.values or self.may_override(heir, name)
                   for heir in heirs)

    def values_of(self, node: ast.expr) -> list[Value]:
        variable = self.variable_of(node)
        return self.values.get(variable, []) if variable else []

    def definition_of(self, node: ast.expr) -> ast.expr:
        """What a name that is bound once stands for; else the node."""
        values = self.values_of(node)
        is_bound_once = len(values) == 1 and isinstance(values[0], ast.expr)
        value = values[0] if is_bound_once else node
        return value if isinstance(value, ast.expr) else node

    def member_of_re(self, node: ast.expr, is_owner: bool = False) -> str:
        node = self.definition_of(node)
        if isinstance(node, ast.Attribute):
            is_of_re = ("re" in self.values_of(node.value)
                        or not is_owner
                        and self.member_of_re(node.value, True) == "RegexFlag")
            return node.attr if is_of_re else ""
        values = self.values_of(node)
        if isinstance(node, ast.Name) and self.has_star_import and not values:
            return node.id
        return next((value[3:] for value in values if isinstance(value, str)
                     and value.startswith("re.")), "")

    def function_of(self, node: Optional[ast.AST]) -> str:
        is_call = isinstance(node, ast.Call)
        name = self.member_of_re(getattr(node, "func")) if is_call else ""
        return name if name in FUNCTIONS else ""

    def is_compiled(self, node: ast.expr) -> bool:
        return self.function_of(self.definition_of(node)) == "compile"

    # Constants.

    def constant(self, node: ast.expr) -> Any:
        value = self.evaluate(node)
        if isinstance(value, (str, bytes)) and len(value) > LONGEST:
            raise NotConstant
        return value

    def evaluate(self, node: ast.expr) -> Any:
        if isinstance(node, ast.Constant):
            return node.value
        if (definition := self.definition_of(node)) is not node:
            return self.constant(definition)
        if self.member_of_re(node) in re.RegexFlag.__members__:
            return re.RegexFlag[self.member_of_re(node)]
        if isinstance(node, ast.Tuple):
            return tuple(map(self.constant, node.elts))
        if isinstance(node, ast.JoinedStr):
            return "".join(map(self.constant, node.values))
        if (isinstance(node, ast.FormattedValue) and node.conversion == -1
                and not node.format_spec):
            return format(self.constant(node.value))
        if isinstance(node, ast.BinOp):
            left, right = self.constant(node.left), self.constant(node.right)
            if isinstance(node.op, (ast.Add, ast.BitOr, ast.Mod)):
                return (left + right if isinstance(node.op, ast.Add) else
                        left % right if isinstance(node.op, ast.Mod) else
                        left | right)
        if (isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)
                and node.func.attr == "format"):
            return self.constant(node.func.value).format(
                *map(self.constant, node.args),
                **{k.arg or "": self.constant(k.value) for k in node.keywords})
        if isinstance(node, ast.Call) and len(node.args) == 1:
            given = node.args[0]
            if self.member_of_re(node.func) == "escape":
                return re.escape(self.constant(given))
            if isinstance(node.func, ast.Attribute) and \
                    node.func.attr == "join":
                items = (map(self.constant, given.elts)
                         if isinstance(given, ast.List)
                         else self.constant(given))
                return self.constant(node.func.value).join(items)
        raise NotConstant

    def inflows_of(self, node: ast.AST) -> Iterator[ast.AST]:
        """The expressions from which a name may get its value."""
        if not isinstance(node, (ast.Name, ast.Attribute)):
            return
        if variable := self.variable_of(node):
            yield from self.sources[variable]
        if isinstance(node, ast.Name):
            for mention in self.mentions[node.id]:
                if self.variable_of(mention) == variable:
                    yield from self.stores_into(mention)
            return
        owner = ast.unparse(node.value)
        for scope in self.classes:
            if owner == scope.name or owner in ("self", "cls"):
                yield from self.sources[scope, node.attr]
        for mention in self.mentions["." + node.attr]:
            stores = self.stores_into(mention)
            if stores and ast.unparse(getattr(mention, "value")) == owner:
                yield from stores

    def stores_into(self, node: ast.AST) -> list[ast.AST]:
        """What is assigned to it or a part of it, or added by a method."""
        if isinstance(getattr(node, "ctx", None), ast.Store):
            return self.sources_of(node)
        parent = self.parents[node]
        if getattr(parent, "value", None) is not node:
            return []
        if isinstance(parent, ast.Subscript):
            return self.stores_into(parent)
        call = self.parents.get(parent)
        is_adding = (isinstance(call, ast.Call)
                     and getattr(parent, "attr", "") in ADDING_METHODS)
        return list(getattr(call, "args")) if is_adding else []

    def ingredients_of(self, node: ast.AST,
                       seen: set[ast.AST]) -> Iterator[str]:
        seen.add(node)
        for part in ast.walk(node):
            # Most numbers are sizes and indexes. One that has a name may be a
            # count in the pattern.
            is_named = part is node or (
                self.parents[part] is node
                and isinstance(node, (ast.Tuple, ast.BinOp)))
            kinds = (str, bytes, int) if is_named else (str, bytes)
            if isinstance(part, ast.Constant) and \
                    isinstance(part.value, kinds):
                yield ast.unparse(part)
            elif isinstance(part, ast.expr) and \
                    self.member_of_re(part) in re.RegexFlag.__members__:
                yield str(re.RegexFlag[self.member_of_re(part)])
            for source in self.inflows_of(part):
                if source not in seen:
                    yield from self.ingredients_of(source, seen)

    # Uses.

    def is_only_tested(self, node: ast.AST) -> bool:
        parent = self.parents[node]
        if isinstance(parent, ast.BoolOp):
            return self.is_only_tested(parent)
        if isinstance(parent, ast.Compare):
            return isinstance(parent.ops[0], (ast.Is, ast.IsNot))
        if isinstance(parent, ast.GeneratorExp):
            return called_name(self.parents[parent]) in ("any", "all")
        return (getattr(parent, "test", None) is node
                or node in getattr(parent, "ifs", [])
                or called_name(parent) == "bool"
                or isinstance(getattr(parent, "op", None), ast.Not))

    def uses_by(self, function: str, call: ast.Call) -> list[str]:
        use = FUNCTIONS[function][0]
        if function in LISTING_FUNCTIONS:
            return [use, "groups"]
        count = argument(call, 3 if self.function_of(call) else 2, "count")
        if function in ("sub", "subn") and getattr(count, "value", 0) == 1:
            return ["search"]
        target = self.target_of(call)
        if any(getattr(self.parents[match], "attr", "") == "groups"
               for match in (self.mentions_of(target) if target else [call])):
            return [use, "groups"]
        return [use + "?" * (use != "all" and self.is_only_tested(call))]

    def uses_of(self, node: ast.expr, depth: int = 0) -> list[str]:
        """What is made of an expression that gives a compiled pattern."""
        parent = self.parents[node]
        if isinstance(parent, ast.Attribute) and parent.attr in FUNCTIONS:
            call = self.parents[parent]
            if not isinstance(call, ast.Call) or call.func is not parent:
                return [FUNCTIONS[parent.attr][0], "offset",
                        *["groups"] * (parent.attr in LISTING_FUNCTIONS)]
            has_start = (FUNCTIONS[parent.attr][1] == 2
                         and argument(call, 1, "pos") is not None)
            return self.uses_by(parent.attr, call) + ["offset"] * has_start
        if isinstance(parent, ast.Attribute) and parent.attr == "pattern":
            return ["part"]
        if isinstance(parent, ast.Call) and parent.args[:1] == [node] and \
                self.function_of(parent) not in ("", "compile"):
            return self.uses_by(self.function_of(parent), parent)
        if self.is_only_tested(node):
            return []
        target = self.target_of(node)
        if target is None or depth > 3:
            return ["unknown"]
        return [use for mention in self.mentions_of(target)
                for use in self.uses_of(mention, depth + 1)] or ["unknown"]

    def target_of(self, node: ast.expr) -> Optional[ast.expr]:
        parent = self.parents[node]
        if isinstance(parent, ast.Assign) and len(parent.targets) == 1:
            return parent.targets[0]
        return parent.target if isinstance(parent, ast.AnnAssign) else None

    def mentions_of(self, target: ast.expr) -> list[ast.expr]:
        name = getattr(target, "id", getattr(target, "attr", ""))
        variable = self.variable_of(target)
        # In `x = x`, as a default or in a class, the right is the outer one.
        found = [node for node in self.mentions[name]
                 if variable and (own := self.variable_of(node))
                 and (own == variable or node in self.sources[own])]
        if not variable or isinstance(variable[0], ast.ClassDef):
            found += [node for node in self.mentions["." + name]
                      if isinstance(getattr(node, "ctx"), ast.Load)]
        return found

    # Records.

    def span_of(self, node: ast.expr) -> tuple[int, int]:
        return (self.line_starts[node.lineno - 1] + node.col_offset,
                self.line_starts[(node.end_lineno or 1) - 1]
                + (node.end_col_offset or 0))

    def pieces_of(self, node: ast.expr) -> Iterator[dict[str, Any]]:
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
            yield from self.pieces_of(node.left)
            yield from self.pieces_of(node.right)
        elif isinstance(node, ast.Constant):
            at, end = self.span_of(node)
            lines = io.StringIO(f"({self.data[at:end].decode()})", newline="")
            for token in tokenize.generate_tokens(lines.readline):
                if token.type == tokenize.STRING:
                    raw = token.string.encode()
                    at = self.data.index(raw, at) + len(raw)
                    quoted = raw.lstrip(b"rRbBuU")
                    width = 3 if quoted[:3] in (b'"""', b"'''") else 1
                    yield {"start": at - len(quoted) + width,
                           "end": at - width,
                           "text": as_text(ast.literal_eval(token.string))}
        else:
            yield {"text": as_text(self.constant(node))}

    def regex(self, call: ast.Call, function: str,
              pattern: ast.expr) -> dict[str, Any]:
        target = self.target_of(call) if function == "compile" else None
        scopes = [getattr(scope, "name", "")
                  for scope in self.scopes_around(call)]
        record: dict[str, Any] = {
            "name": ast.unparse(target) if target else "",
            "scope": ".".join(scopes),
            "uses": (self.uses_of(call) if function == "compile"
                     else self.uses_by(function, call)),
        }
        flags = argument(call, FUNCTIONS[function][1], "flags")
        try:
            value = self.constant(pattern)
            bits = self.constant(flags) if flags else 0
            record.update(
                flags="".join(k for k, bit in LETTERS.items() if bits & bit),
                modes=["latin1"] if isinstance(value, bytes) else [],
                pieces=list(self.pieces_of(pattern)))
            pattern = self.definition_of(pattern)
        except (NotConstant, RecursionError, MemoryError, AttributeError,
                LookupError, TypeError, ValueError):
            record["ingredients"] = [
                *self.ingredients_of(pattern, set()),
                *sorted(self.ingredients_of(flags, set()) if flags else [])]
            record["form"] = " ".join([ast.unparse(pattern),
                                       *sorted(terms_of(flags))])
        record["start"], record["end"] = self.span_of(pattern)
        return record


def as_text(value: Union[str, bytes]) -> str:
    text = value.decode("latin-1") if isinstance(value, bytes) else value
    return text.encode("utf-8", "backslashreplace").decode()


def reply(path: str) -> dict[str, Any]:
    with open(path, "rb") as file:
        data = file.read()
    try:
        return {"regexes": list(Source(data).regexes())}
    except SyntaxError as error:
        return {"error": error.msg, "line": error.lineno or 1}
    except (ValueError, RecursionError, MemoryError) as error:
        return {"error": str(error), "line": 1}


def main() -> None:
    warnings.simplefilter("ignore")  # of escapes such as "\d"
    for line in sys.stdin:
        print(json.dumps(reply(line[:-1])), flush=True)


if __name__ == "__main__":
    main()
