"""The record of a replay, which lets an audit without Coq count the proofs that Coq accepted.

It lies beside the theories. An entry counts only while the sources and the statement have its digests.
"""

import json
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from hashlib import sha256
from pathlib import Path, PurePosixPath

from sigcodes.exact.errors import InputError
from sigcodes.proofs.atomic import write_atomically

THEORIES = (Path(__file__).parent / "theories" / "Definitions.v").resolve().parent
OURS, OWN = "Sigcodes", "Own"  # Coq's names for that folder, and for a user's.
RECORD = "coq-record.json"
THEORY_NAME = re.compile(r"[A-Za-z]\w*\.v", re.ASCII)
_KIND, _FORMAT = "coq-record", 2


@dataclass(frozen=True)
class Entry:
    """What Coq accepted of one theory."""

    coq: str  # Its version.
    sources: list[str]  # The theory and all that it imports, such as "Sigcodes/Definitions.v".
    digest: str  # Of those files.
    axioms: list[str]  # All that the proofs of that replay use.
    proves: dict[str, list[str]]  # For each theorem, the digests of the statements that it proves.

    def is_current(self, folder: Path) -> bool:
        try:
            return self.digest == digest_of_sources(
                {name: read_source(name, folder) for name in self.sources}
            )
        except (OSError, ValueError):
            return False


def source_name(theory: Path) -> str:
    return f"{OURS if theory.parent == THEORIES else OWN}/{theory.name}"


def module_name(source: str) -> str:
    return source.removesuffix(".v").replace("/", ".")


def read_source(name: str, folder: Path) -> str:
    source = PurePosixPath(name)
    return ((THEORIES if source.parent.name == OURS else folder) / source.name).read_text(encoding="utf-8")


def digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()


def digest_of_sources(texts: Mapping[str, str]) -> str:
    return digest(json.dumps(sorted(texts.items())))


def read_record(folder: Path) -> dict[str, Entry]:
    """The entries, by the name of the theory's file."""
    path = folder / RECORD
    try:
        record = json.loads(path.read_bytes())
        if (record["kind"], record["format"]) != (_KIND, _FORMAT):
            raise InputError(f"{path} has a format that this release does not know")
        entries = {name: Entry(**fields) for name, fields in record["theories"].items()}
        if all(map(_is_well_formed, entries.values())):
            return entries
    except (FileNotFoundError, NotADirectoryError):
        return {}
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    raise InputError(f"{path} is damaged: delete it, and run `sigcodes audit --coq` to write it again")


def update_record(folder: Path, replayed: Mapping[str, Entry]) -> None:
    """Add what was just replayed, and forget the theories that have changed since theirs."""
    before = read_record(folder)
    entries = {name: entry for name, entry in before.items() if entry.is_current(folder)}
    entries |= {name: _joined(entries.get(name), entry) for name, entry in replayed.items()}
    if entries != before:
        theories = {name: asdict(entry) for name, entry in entries.items()}
        record = {"format": _FORMAT, "kind": _KIND, "theories": theories}
        write_atomically(folder / RECORD, json.dumps(record, indent=1, sort_keys=True) + "\n")


def _joined(old: Entry | None, new: Entry) -> Entry:
    """A replay that only confirms the record leaves it alone, so the folder need not be writable."""
    if old is None or old.digest != new.digest:
        return new
    both = old.proves | new.proves
    proves = {name: sorted({*old.proves.get(name, ()), *both[name]}) for name in both}
    return (
        old
        if proves == old.proves
        else replace(new, axioms=sorted({*old.axioms, *new.axioms}), proves=proves)
    )


def _is_well_formed(entry: Entry) -> bool:
    lists = ([entry.coq, entry.digest], entry.sources, entry.axioms, *entry.proves.values())
    return all(isinstance(texts, list) and all(isinstance(text, str) for text in texts) for texts in lists)
