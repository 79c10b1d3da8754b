"""Tells a file's format from its content. A new format is one module and one line in `_FORMATS`."""

from collections.abc import Callable
from pathlib import Path

from gibbsplug.errors import GibbsplugError

from .cantera_yaml import is_cantera, read_cantera
from .cea import is_cea, read_cea
from .chemkin import is_chemkin, read_chemkin
from .handbook.layouts import LAYOUTS, read_handbook
from .janaf import is_janaf, read_janaf_file
from .options import Contents, ReadOptions
from .text import FileError, decode, read_bytes

Reader = Callable[[str, str, ReadOptions], Contents]

# Each text format's test and reader. What none of them claims is read as a handbook table.
_FORMATS: dict[str, tuple[Callable[[str], bool], Reader]] = {
    "janaf": (is_janaf, read_janaf_file),
    "cantera": (is_cantera, read_cantera),
    "cea": (is_cea, read_cea),
    "chemkin": (is_chemkin, read_chemkin),
}
FORMATS = (*LAYOUTS, *_FORMATS)


def read_file(path: Path, file: str, options: ReadOptions) -> tuple[Contents, str]:
    """The file's contents, and its format: "handbook" for any of the table layouts."""
    if options.format not in (None, *FORMATS):
        raise GibbsplugError(f"the format is one of {', '.join(FORMATS)}, not {options.format}")
    data = read_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise FileError(f"{file}: this is an old xls workbook; save it as xlsx or CSV")
    if options.format not in LAYOUTS and not data.startswith(b"PK\x03\x04"):
        text, notes = decode(data, file, options.encoding)
        name = options.format or next(
            (name for name, (claims, _) in _FORMATS.items() if claims(text)), None
        )
        if name is None and path.suffix.lower() in (".yaml", ".yml"):
            name = "cantera"
        if name:
            reader = _FORMATS[name][1]
            contents = (
                read_cantera(text, file, options, path.parent)
                if reader is read_cantera
                else reader(text, file, options)
            )
            contents.notes[:0] = notes
            return contents, name
    return read_handbook(data, file, options), "handbook"
