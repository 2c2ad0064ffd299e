"""Breaks a solution by machine, one small change at a time."""

import ast
import copy

ARITHMETIC = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.Pow: ast.Mult}
ARITHMETIC |= {ast.Mod: ast.FloorDiv, ast.FloorDiv: ast.Mod, ast.BitOr: ast.BitAnd}
COMPARISONS = {
    ast.Lt: (ast.LtE, ast.Gt),
    ast.LtE: (ast.Lt, ast.GtE),
    ast.Gt: (ast.GtE, ast.Lt),
    ast.GtE: (ast.Gt, ast.LtE),
}
COMPARISONS |= {ast.Eq: (ast.NotEq,), ast.NotEq: (ast.Eq,), ast.In: (ast.NotIn,)}
NAMES = {"max": "min", "min": "max", "argmax": "argmin", "ceil": "floor", "sin": "cos", "cos": "sin", "prod": "sum"}
DROPPED = ("abs", "round", "ceil", "sqrt", "sign", "float", "int")


def changed(node, **fields):
    other = copy.copy(node)
    vars(other).update(fields)
    return other


def variations(node):
    if isinstance(node, ast.BinOp | ast.AugAssign) and type(node.op) in ARITHMETIC:
        yield changed(node, op=ARITHMETIC[type(node.op)]())
        if isinstance(node.op, ast.Div):
            yield changed(node, op=ast.FloorDiv())
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        yield node.operand
    if isinstance(node, ast.Compare):
        yield from (changed(node, ops=[op()]) for op in COMPARISONS[type(node.ops[0])])
    if isinstance(node, ast.Constant) and type(node.value) in (int, float):
        yield from (ast.Constant(node.value + step) for step in (1, -1))
    if isinstance(node, ast.Call):
        field = "id" if isinstance(node.func, ast.Name) else "attr"
        name = getattr(node.func, field, "")
        if name in DROPPED and node.args:
            yield node.args[0]
        if name in NAMES:
            yield changed(node, func=changed(node.func, **{field: NAMES[name]}))
    if isinstance(node, ast.Return):
        yield ast.Return(ast.UnaryOp(ast.USub(), node.value))


class Replace(ast.NodeTransformer):
    def __init__(self, old, new):
        self.old, self.new = old, new

    def visit(self, node):
        return self.new if node is self.old else self.generic_visit(node)


def mutants(source):
    """Yield each mutant's changed line, and its source. Loops that run away raise an error."""
    original = ast.unparse(ast.parse(source)).splitlines()
    for i, node in enumerate(ast.walk(ast.parse(source))):
        for j in range(len(list(variations(node)))):
            tree = ast.parse(source)
            old = list(ast.walk(tree))[i]
            tree = Replace(old, list(variations(old))[j]).visit(tree)
            line = next(new for new, was in zip(ast.unparse(tree).splitlines(), original, strict=True) if new != was)
            for loop in [loop for loop in ast.walk(tree) if isinstance(loop, ast.While)]:
                loop.body.insert(0, ast.parse("next(fuel)").body[0])
            yield line.strip(), "fuel = iter(range(50_000))\n" + ast.unparse(tree)
