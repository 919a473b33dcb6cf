"""A function's parameters, under names that both VBA and Python accept."""

import keyword
from typing import NamedTuple

from nnxl.sheet.declaration import Function

CATEGORY = "Non-Newtonian flow"
LONGEST_HELP = 255

_VBA_RESERVED = """
    abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte ccur
    cdate cdbl cdec cdecl cint circle clng clnglng clngptr close const csng cstr currency cvar
    cverr date debug decimal declare defbool defbyte defcur defdate defdbl defdec defint deflng
    deflnglng deflngptr defobj defsng defstr defvar dim do doevents double each else elseif empty
    end endif enum eqv erase event exit false fix for friend function get global gosub goto if imp
    implements in input inputb int integer is lbound len lenb let like lineinput local lock long
    longlong longptr loop lset me mod new next not nothing null on open option optional or
    paramarray preserve print private pset public put raiseevent redim rem resume return rset scale
    seek select set sgn shared single spc static stop string sub tab then to true type typeof
    ubound unlock until variant wend while with withevents write xor
"""
# What our wrappers and xlwings' own refer to. xlwings fills in an argument named caller itself.
_IN_WRAPPERS = "nnxlcall xlpy application thisworkbook activeworkbook err caller"
_UNAVAILABLE = frozenset(f"{_VBA_RESERVED} {_IN_WRAPPERS}".split())


class Parameter(NamedTuple):
    name: str
    help: str
    optional: bool


def parameters(function: Function) -> list[Parameter]:
    """A name that is reserved, or differs from an earlier one only in case, gains a `_`."""
    found: list[Parameter] = []
    taken = set(_UNAVAILABLE)
    optional = False
    for argument in function.arguments:
        name = argument.name
        while name.lower() in taken or keyword.iskeyword(name):
            name += "_"
        taken.add(name.lower())
        # Neither language lets a required parameter follow an optional one.
        optional = optional or argument.optional
        found.append(Parameter(name, shortened(argument.help), optional))
    return found


def shortened(text: str) -> str:
    """One line that the function wizard has room for."""
    line = " ".join(text.split())
    return line if len(line) <= LONGEST_HELP else line[: LONGEST_HELP - 1] + "…"
