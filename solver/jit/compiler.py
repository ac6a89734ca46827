"""Turns a kernel into machine code with Numba.

Since kernels allocate nothing, Numba can drop its reference counting, which otherwise dominates
calls to small helpers. Numba's private parts are used only for speed or safety, and everything
still works if they are missing.
"""

import functools
import pickle
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dis import get_instructions
from types import FunctionType
from typing import Any

import numba
import numpy as np
from numba.core import event
from numba.extending import intrinsic

from solver.arrays import Array
from solver.jit import cache, compilation, primitives
from solver.jit.primitives import INCREMENT, MULTIPLIER


def _if_known(**options: bool) -> dict[str, bool]:
    """Those of some undocumented options that this Numba has."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    return {name: value for name, value in options.items() if hasattr(CPUTargetOptions, name)}


_OPTIONS = {"nogil": True, "error_model": "numpy", **_if_known(_nrt=False, no_cfunc_wrapper=True)}
_inlined = numba.njit(**_OPTIONS, **_if_known(forceinline=True, no_cpython_wrapper=True))


def _count_bits(_: Any, mask: Any) -> Any:
    return mask(mask), lambda context, builder, signature, args: builder.ctpop(args[0])


def _lowest_bit(_: Any, mask: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.cttz(args[0], context.get_constant(numba.boolean, False))

    return mask(mask), build


def _random_below(random_state: Array, limit: int) -> Any:
    random_state[0] = random_state[0] * np.uint64(MULTIPLIER) + np.uint64(INCREMENT)
    return np.int64((random_state[0] >> np.uint64(32)) * np.uint64(limit) >> np.uint64(32))


_TWINS: dict[Any, Any] = {
    primitives.count_bits: intrinsic(_count_bits),
    primitives.lowest_bit: intrinsic(_lowest_bit),
    primitives.random_below: _inlined(_random_below),
    primitives.signed: np.int64,
}
"""What stands in for each primitive that Numba cannot compile as it is written."""


def _for_numba(value: Any) -> Any:
    """What a kernel's global name stands for in machine code."""
    if type(value) is int and value.bit_length() < 64:
        return np.int64(value)  # Numba would compile a helper again for each plain constant.
    if not callable(value):
        return value
    return _compiled_helper(value) if value in primitives.HELPERS else _TWINS.get(value, value)


def _translated(function: Callable[..., Any], suffix: str = "") -> FunctionType:
    """A copy of a function that calls compiled helpers. The original stays plain Python."""
    names: dict[str, Any] = {"__name__": function.__module__}
    copy = FunctionType(function.__code__, names, argdefs=function.__defaults__)
    copy.__qualname__ = function.__qualname__ + suffix
    for name in _global_names(function):
        names[name] = _for_numba(function.__globals__[name])
    return copy


def _global_names(function: Callable[..., Any]) -> set[str]:
    loaded = {step.argval for step in get_instructions(function) if step.opname == "LOAD_GLOBAL"}
    return loaded & function.__globals__.keys()


@functools.cache
def _compiled_helper(function: Callable[..., Any]) -> Any:
    return _inlined(_translated(function))


class _CompileListener(event.Listener):  # type: ignore[misc]
    def on_start(self, _: Any) -> None:
        if compilation.this_thread.listener is not None:
            compilation.this_thread.listener()

    def on_end(self, _: Any) -> None:
        """Listeners are told only of the start."""


class _CheckedCache:
    """Takes the place of a Numba dispatcher's own cache, and keeps its code in ours.

    Making one raises ImportError or AttributeError if a private part of Numba is missing.
    """

    def __init__(self, name: str) -> None:
        from numba.core.codegen import CPUCodegen
        from numba.core.compiler import CompileResult
        from numba.core.serialize import dumps

        self._name, self._dumps, self._describe_machine = name, dumps, CPUCodegen.magic_tuple
        self._reduce, self._rebuild = CompileResult._reduce, CompileResult._rebuild

    def load_overload(self, signature: Any, context: Any) -> Any:
        """The compiled kernel, or None.

        Numba's cache first imports all its code generators. That is a third of the time to load,
        and finished machine code needs none of them.
        """
        with suppress(Exception):
            if code := cache.load(self._name, self._target(signature, context.codegen())):
                return self._rebuild(context, *pickle.loads(code))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """Store it, unless it holds addresses that mean nothing to another process."""
        with suppress(Exception):
            if not compiled.library.has_dynamic_globals:
                code = self._dumps(self._reduce(compiled))
                cache.save(self._name, self._target(signature, compiled.codegen), code)

    def _target(self, signature: Any, codegen: Any) -> str:
        machine = self._describe_machine(codegen)
        return str((signature, machine, numba.__version__, sys.implementation.cache_tag))


def _cached_dispatchers(function: Callable[..., Any], name: str) -> Iterator[Any]:
    """A dispatcher with our cache, and then one with Numba's, as far as each can be made."""
    dispatcher = numba.njit(**_OPTIONS)(_translated(function))
    # Code that counts references needs a start-up which our cache skips.
    if hasattr(dispatcher, "_cache") and "_nrt" in _OPTIONS:
        with suppress(Exception):
            dispatcher._cache = _CheckedCache(name)
            yield dispatcher
    with suppress(Exception):
        # With the stamp in the function's name, Numba's cache misses after any change.
        yield numba.njit(**_OPTIONS, cache=True)(_translated(function, f"_{cache.stamp()}"))


def machine_code(function: Callable[..., Any], name: str, arguments: Sequence[Any]) -> Any:
    """Load or compile a kernel for arguments of these types. It needs no cache to work."""
    signature = tuple(map(numba.typeof, arguments))
    with event.install_listener("numba:compile", _CompileListener()):
        for dispatcher in _cached_dispatchers(function, name):
            with suppress(Exception):
                dispatcher.compile(signature)
                dispatcher.disable_compile()
                return dispatcher
        return numba.njit([signature], **_OPTIONS)(_translated(function))
