"""rdata's parser, taught to step over the objects that it cannot read.

R's format has no index, so one raw vector in a workspace would hide everything after it. The type
codes are those of "R Internals", section 1.8.
"""

from typing import Any

from rdata.parser import DEFAULT_ALTREP_MAP, RObject, RObjectInfo, RObjectType, parse_data
from rdata.parser._xdr import ParserXDR

_XDR = b"X\n"
_WORKSPACE_MARK = len(b"RDX3\n")
_WEAK_REFERENCE, _RAW, _PERSISTENT, _PACKAGE, _BASE_NAMESPACE, _UNBOUND = 23, 24, 247, 248, 250, 252
_UNREAD = (_WEAK_REFERENCE, _RAW, _PERSISTENT, _PACKAGE, _BASE_NAMESPACE, _UNBOUND)
# Within byte code these types come with no flags of their own.
_BYTECODE_CELLS = (2, 6, 21, 239, 240, 243, 244)
_PAIR, _HAS_ATTRIBUTES, _HAS_TAG = 2, 1 << 9, 1 << 10


def _node(kind: Any, value: Any = None, tag: Any = None) -> Any:
    info = RObjectInfo(type=kind, object=False, attributes=False, tag=False, gp=0, reference=0)
    return RObject(info=info, value=value, attributes=None, tag=tag, referenced_object=None)


class _SteppingParser(ParserXDR):
    def _peek(self) -> int:
        flags = self.parse_int()
        self.file.seek(-4, 1)
        return flags

    def _pairs(self, references: list[Any]) -> Any:
        """In a loop, because a workspace may hold more objects than Python allows calls."""
        pairs = []
        while self._peek() == _PAIR | _HAS_TAG:
            self.parse_int()
            pairs.append((self.parse_R_object(references), self.parse_R_object(references)))
        node = self.parse_R_object(references)
        for tag, value in reversed(pairs):
            node = _node(RObjectType.LIST, (value, node), tag)
        return node

    def parse_R_object(
        self, reference_list: Any = None, bytecode_rep_list: Any = None, info_int: Any = None
    ) -> Any:
        references = [] if reference_list is None else reference_list
        in_bytecode = info_int in _BYTECODE_CELLS
        flags = 0 if in_bytecode else self._peek()
        if flags == _PAIR | _HAS_TAG and info_int is None:
            return self._pairs(references)
        kind = flags & 0xFF
        if kind not in _UNREAD:
            return super().parse_R_object(references, bytecode_rep_list, info_int)
        self.parse_int()
        node = _node(RObjectType.RAW if kind == _RAW else RObjectType.ENV)
        if kind == _RAW:
            self.file.seek(self.parse_int(), 1)
        if kind in (_PERSISTENT, _PACKAGE):
            self.parse_int()
            for _ in range(self.parse_int()):
                self.parse_R_object(references)
        if kind in (_PERSISTENT, _PACKAGE, _WEAK_REFERENCE):
            references.append(node)
        if flags & _HAS_ATTRIBUTES:
            self.parse_R_object(references)
        return node


def parse_stream(data: bytes, workspace: bool) -> Any:
    """The root of the tree that an uncompressed rds or RData file holds."""
    try:
        extension = ".rda" if workspace else ".rds"
        return parse_data(data, expand_altrep=False, extension=extension).object
    except (NotImplementedError, RecursionError, ValueError):
        stream = memoryview(data)[_WORKSPACE_MARK if workspace else 0 :]
        if stream[: len(_XDR)] != _XDR:
            raise
    settings = {"expand_altrep": False, "altrep_constructor_dict": DEFAULT_ALTREP_MAP}
    return _SteppingParser(stream[len(_XDR) :], **settings).parse_all().object
