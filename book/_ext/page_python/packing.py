"""Pack a view, with all that it uses from its notebook, to be run in the page.

The page's Python is another version than the notebook's, so a function travels as
source, not as bytecode. The page packs too, when a student's cell shows an explorer.
"""

import ast
import base64
import dis
import importlib
import inspect
import io
import pickle
import textwrap
from collections.abc import Callable, Iterator
from types import CodeType, FunctionType, ModuleType
from typing import Any

View = Callable[..., Any]
# What a function needs besides its source: the names that it reads, its defaults, and
# its keyword-only defaults.
State = tuple[dict[str, Any], tuple[Any, ...] | None, dict[str, Any] | None]


def pack(view: View) -> str:
    """Return `view` as text that `unpack` turns back into a function."""
    packed = io.BytesIO()
    try:
        _Packer(packed, protocol=5).dump(view)
    except (pickle.PicklingError, TypeError, AttributeError, OSError) as error:
        raise ValueError(f"the view uses something unpackable: {error}") from error
    return base64.b64encode(packed.getvalue()).decode()


def unpack(packed: str) -> View:
    """Rebuild a view. This runs its code, so it is for the book's own pages only."""
    view: View = pickle.loads(base64.b64decode(packed))
    return view


class _Packer(pickle.Pickler):
    """Also pickles modules, by name, and the notebook's functions, as source."""

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, ModuleType):
            return importlib.import_module, (thing.__name__,)
        if isinstance(thing, type) and thing.__module__ == "__main__":
            raise TypeError(f"class {thing.__name__} is defined in the notebook")
        if isinstance(thing, FunctionType) and thing.__module__ == "__main__":
            # Pickle calls _define(source), and later _attach(function, state). In two
            # steps, functions may refer to each other.
            source = _source(thing)
            list_items = dict_items = None
            return _define, (source,), _state(thing), list_items, dict_items, _attach
        return NotImplemented


def _source(function: FunctionType) -> str:
    """The function's `def`, written so that running it needs no other name."""
    if function.__name__ == "<lambda>":
        raise TypeError("a lambda has no source of its own; write it with def")
    written = textwrap.dedent(inspect.getsource(function.__code__))
    (definition,) = ast.parse(written).body
    assert isinstance(definition, ast.FunctionDef)
    # These were evaluated when the notebook ran `def`, and must not be again.
    definition.decorator_list = []
    definition.args.defaults = []
    definition.args.kw_defaults = [None] * len(definition.args.kwonlyargs)
    return "from __future__ import annotations\n" + ast.unparse(definition)


def _state(function: FunctionType) -> State:
    code = function.__code__
    known = function.__globals__
    names = {name: known[name] for name in _globals_read(code) if name in known}
    # What it takes from an enclosing function becomes global once it is unpacked.
    for name, variable in zip(code.co_freevars, function.__closure__ or ()):
        names[name] = variable.cell_contents
    return names, function.__defaults__, function.__kwdefaults__


def _globals_read(code: CodeType) -> Iterator[str]:
    """The global names that `code` reads, also in the functions inside it."""
    for instruction in dis.get_instructions(code):
        if instruction.opname == "LOAD_GLOBAL":
            yield instruction.argval
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _globals_read(constant)


def _define(source: str) -> Any:
    """Run a function's source, and return the function."""
    defined: dict[str, Any] = {}
    exec(source, {}, defined)
    _, function = defined.popitem()  # the last name that it defined
    return function


def _attach(function: FunctionType, state: State) -> None:
    names, defaults, keyword_defaults = state
    function.__globals__.update(names)
    function.__defaults__ = defaults
    function.__kwdefaults__ = keyword_defaults
