"""Writing out LET's variables and LAMBDA's parameters, since a call's arguments must make sense outside them."""

from xlthermal.errors import Refusal
from xlthermal.workbook.address import Area
from xlthermal.workbook.book import Book
from xlthermal.workbook.engine.lambdas import variable_key
from xlthermal.workbook.export.site import is_ours
from xlthermal.workbook.precedents import definition, through_names
from xlthermal.workbook.syntax import INVOKE, Binary, Brackets, Call, Name, Node, Unary, map_children, unparse

_MOST_NESTED = 16


def is_lambda(node: Node | None) -> bool:
    return is_lambda(node.inner) if isinstance(node, Brackets) else isinstance(node, Call) and node.name == "LAMBDA"


def written_out(book: Book, tree: Node, home: Area, where: str) -> Node:
    """The formula with no LET, and with no LAMBDA that calls our functions."""

    def calls_ours(node: Node) -> bool:
        return any(map(is_ours, through_names(book, node, home)))

    def refusal() -> Refusal:
        return Refusal(
            f"{where} calls our functions inside a LAMBDA that calls itself or is not given all its parameters. "
            "Put the call in a cell."
        )

    def write(node: Node, variables: dict[str, Node], depth: int) -> Node:
        if isinstance(node, Name):
            return node if node.sheet else variables.get(variable_key(node.name), node)
        if not isinstance(node, Call):
            return map_children(node, lambda child: write(child, variables, depth))
        if node.name == "LET":
            variables = dict(variables)
            for name, value in zip(node.arguments[:-1:2], node.arguments[1::2], strict=False):
                variables[variable_key(unparse(name))] = _whole(write(value, variables, depth))
            return Brackets(write(node.arguments[-1], variables, depth))
        if node.name == "LAMBDA":  # its parameters hide any variables of the same names
            own = {variable_key(unparse(name)) for name in node.arguments[:-1]}
            variables = {key: value for key, value in variables.items() if key not in own}
        node = map_children(node, lambda child: write(child, variables, depth))
        assert isinstance(node, Call)
        callee: Node | None
        if node.name == INVOKE:
            callee, arguments = node.arguments[0], node.arguments[1:]
        else:
            callee, arguments = variables.get(variable_key(node.name)), node.arguments
            if callee is None:
                callee = definition(book, Name(None, node.name), home)
                if not (callee and is_lambda(callee) and calls_ours(callee)):
                    return node
        while isinstance(callee, Brackets):
            callee = callee.inner
        if not (isinstance(callee, Call) and is_lambda(callee)):
            return node
        *parameters, body = callee.arguments
        if depth > _MOST_NESTED or len(parameters) != len(arguments):
            raise refusal()
        given = {variable_key(unparse(name)): _whole(value) for name, value in zip(parameters, arguments, strict=True)}
        return Brackets(write(body, given, depth + 1))

    binds = any(isinstance(part, Call) and part.name in ("LET", "LAMBDA") for part in through_names(book, tree, home))
    return write(tree, {}, 0) if binds else tree


def _whole(node: Node) -> Node:
    return Brackets(node) if isinstance(node, Binary | Unary) else node
