"""The settings of a result: they cannot be changed, and each is a typed attribute."""

from collections.abc import Mapping
from typing import Any, Generic, NoReturn, Protocol, Self, TypeVar, overload

Key = TypeVar("Key")
Value = TypeVar("Value")


class FrozenDict(dict[Key, Value]):
    """A dict, so that it prints, compares and goes into JSON as one, but read-only."""

    def _refuse(self, *args: object, **options: object) -> NoReturn:
        raise TypeError("A result cannot be changed. For a copy to edit, use dict(...).")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type, tuple[dict[Key, Value]]]:
        return type(self), (dict(self),)


class _HasSettings(Protocol):
    @property
    def settings(self) -> Mapping[str, Any]: ...


class Setting(Generic[Value]):
    """The entry of `settings` with the attribute's name."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name
        self.__doc__ = f"The setting ``{name}``, if this result has it."

    @overload
    def __get__(self, result: None, owner: type | None = None) -> Self: ...

    @overload
    def __get__(self, result: _HasSettings, owner: type | None = None) -> Value: ...

    def __get__(self, result: _HasSettings | None, owner: type | None = None) -> Value | Self:
        # Documentation tools look through the class.
        if result is None:
            return self
        if self._name not in result.settings:
            raise AttributeError(f"This result has no setting {self._name!r}.")
        return result.settings[self._name]
