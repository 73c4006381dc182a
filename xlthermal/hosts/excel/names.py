"""Names for the parameters of the VBA wrappers. Excel shows them in its Function Arguments dialog."""

from collections.abc import Sequence

# The words that VBA reserves, those that start one of its statements, and the procedures that a wrapper calls.
_TAKEN = frozenset(
    """
    abs access addressof alias and any append array as attribute base binary boolean byref byte byval call callfunction
    case cbool cbyte ccur cdate cdbl cdec cdecl cint circle clng clnglng clngptr close compare const csng cstr currency
    cvar cverr date debug decimal declare defbool defbyte defcur defdate defdbl defdec defint deflng deflnglng deflngptr
    defobj defsng defstr defvar dim do doevents double each else elseif empty end endif enum eqv erase error event exit
    explicit false fix for friend function get global go gosub goto if imp implements in input inputb int integer is
    lbound len lenb let lib like line lineinput load local lock long longlong longptr loop lset me mod name new next not
    nothing null object on open option optional or output paramarray plain preserve print private property pset ptrsafe
    public put raiseevent random read redim rem resume return rset scale seek select set sgn shared single spc static
    step stop string sub tab then time to true type typeof ubound unload unlock until variant wend while width with
    withevents write xor
    """.split()  # noqa: SIM905
)


def parameter_names(function: str, arguments: Sequence[str]) -> list[str]:
    """Each argument's name, with an underscore after it if VBA would not take it. VBA ignores case."""
    taken, names = {*_TAKEN, function.lower()}, []
    for name in arguments:
        while name.lower() in taken:
            name += "_"
        taken.add(name.lower())
        names.append(name)
    return names
