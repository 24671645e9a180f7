"""The names that a file gives to the rows and users of a code."""

from dataclasses import dataclass

Names = tuple[str, ...]


@dataclass(frozen=True)
class Labels:
    """Either tuple is empty if the file gives no names."""

    rows: Names = ()
    users: Names = ()

    def row(self, number: int) -> str:
        """The name of a row, counting from 1; failing that, its number."""
        return _name(self.rows, number)

    def user(self, number: int) -> str:
        return _name(self.users, number)

    def transposed(self) -> "Labels":
        return Labels(self.users, self.rows)

    def to_json(self) -> dict[str, list[str]]:
        named = {"row_labels": self.rows, "user_labels": self.users}
        return {key: list(names) for key, names in named.items() if names}


def _name(names: Names, number: int) -> str:
    name = names[number - 1] if names else ""
    if name and names.count(name) > 1:
        return f"{name} (number {number})"
    return name or str(number)


NO_LABELS = Labels()
