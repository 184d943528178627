"""A setting of a view: a choice, a switch or a number."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Generic, TypeVar, cast

SettingValue = bool | int | float | str  # as a link or a lesson stores it
T = TypeVar("T", bound=SettingValue, covariant=True)


@dataclass(frozen=True)
class Setting(Generic[T]):
    """A choice among `choices` (value -> label), a switch, or a number within `bounds`.

    The choices may be the members of a StrEnum, which are stored by their values.
    """

    name: str
    label: str
    default: T
    choices: Mapping[T, str] = field(default_factory=dict)
    bounds: tuple[float, float] = (0, 0)

    def allows(self, stored: object) -> bool:
        if isinstance(stored, bool) or isinstance(self.default, bool):
            return isinstance(stored, bool) and isinstance(self.default, bool)
        if self.choices:
            return isinstance(stored, str | type(self.default)) and stored in self.choices
        if isinstance(stored, float) and not isinstance(self.default, float):
            return False
        lowest, highest = self.bounds
        return isinstance(stored, int | float) and lowest <= stored <= highest

    def read(self, stored: object) -> T:
        """The stored value, or the default where this setting does not allow it."""
        if not self.allows(stored):
            return self.default
        if self.choices:
            return next(choice for choice in self.choices if choice == stored)
        return cast(T, stored)

    def expects(self) -> str:
        """The allowed values, in words."""
        if self.choices:
            return "one of " + ", ".join(map(str, self.choices))
        if isinstance(self.default, bool):
            return "true or false"
        lowest, highest = self.bounds
        return f"a number from {lowest} to {highest}"
