"""Parts whose times are SymPy symbols, for deriving and proving formulas."""

from types import SimpleNamespace
from typing import Any

import sympy as sp

delta = sp.Symbol("delta", nonnegative=True)

# The superscript of each handling time ε in the paper.
SUPERSCRIPTS = {
    "pick": "0",
    "load1": "11",
    "unload1": "12",
    "load2": "21",
    "unload2": "22",
    "drop": "3",
}


def symbolic_part(index: str) -> SimpleNamespace:
    """Return a part whose times are non-negative symbols, named as in the paper.

    Examples
    --------
    >>> j = symbolic_part("j")
    >>> j.a + j.load1
    a_j + varepsilon_j^11
    """
    names = {"a": f"a_{index}", "b": f"b_{index}"}
    for field, label in SUPERSCRIPTS.items():
        names[field] = f"varepsilon_{index}^{label}"
    times = {field: sp.Symbol(name, nonnegative=True) for field, name in names.items()}
    return SimpleNamespace(name=index, **times)


def branches(expression: Any) -> set[Any]:
    """Return the plain sums of which `expression`, made of + and Max, is the largest.

    Examples
    --------
    >>> x, y = sp.symbols("x y")
    >>> branches(1 + sp.Max(x, 2 + sp.Max(0, y))) == {1 + x, 3, 3 + y}
    True
    """
    if isinstance(expression, sp.Max):
        return {term for choice in expression.args for term in branches(choice)}
    if not expression.has(sp.Max):
        return {sp.expand(expression)}
    if not isinstance(expression, sp.Add):
        raise ValueError(f"a Max is subtracted or multiplied in {expression}")
    first, rest = expression.as_two_terms()
    return {x + y for x in branches(first) for y in branches(rest)}
