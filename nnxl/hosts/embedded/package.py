"""The zip archive that an .xlsx or .xlsm file is, read within limits and written back."""

import codecs
import io
import posixpath
import re
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from urllib.parse import unquote
from xml.etree import ElementTree
from xml.parsers.expat import ExpatError

from nnxl import archives
from nnxl.errors import UserError
from nnxl.hosts.embedded.sheet_xml import SheetXml

_MAX_TAGS = 25_000_000
_SAVE_AS = "open it in a spreadsheet program and save it as .xlsx"
_DECLARED_ENCODING = re.compile(rb"(<\?xml[^>]*?encoding=[\"'])([\w.-]+)")
_EXTENSIONS = {
    "sheet.main+xml": ".xlsx",
    "sheet.macroEnabled.main+xml": ".xlsm",
    "template.main+xml": ".xltx",
    "template.macroEnabled.main+xml": ".xltm",
}
# The XML parsers' and our own look-ups' failures are signs of damage too.
_DAMAGE = (*archives.DAMAGE, ElementTree.ParseError, ExpatError, LookupError)


class Package:
    def __init__(self, data: bytes, name: str) -> None:
        self.data, self.name = data, name
        self._sheets: dict[str, SheetXml] = {}
        self._refuse_other_formats()
        with self.reading():
            self._archive = archives.open_archive(data, name)
            self._members = {_key(member.filename): member for member in self._archive.infolist()}
            self.extension = self._extension()

    def _refuse_other_formats(self) -> None:
        if not self.data:
            raise UserError(f"{self.name} is empty; name a saved .xlsx or .xlsm workbook.")
        archives.refuse_locked(self.data, self.name)
        if self.data.startswith(archives.COMPOUND_FILE):
            raise UserError(f"{self.name} is in an old format such as .xls; {_SAVE_AS}.")
        if not self.data.startswith(archives.ZIP):
            raise UserError(f"{self.name} is not an .xlsx or .xlsm workbook; {_SAVE_AS}.")

    def _extension(self) -> str:
        if "mimetype" in self._members:
            raise UserError(f"{self.name} is an OpenDocument file such as .ods; {_SAVE_AS}.")
        types = self.xml("[Content_Types].xml") if "[content_types].xml" in self._members else b""
        for content_type, extension in _EXTENSIONS.items():
            if re.search(rb"(spreadsheetml|ms-excel)\." + re.escape(content_type.encode()), types):
                return extension
        raise UserError(f"{self.name} is not an .xlsx or .xlsm workbook; {_SAVE_AS}.")

    @contextmanager
    def reading(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE as error:
            raise UserError(
                f"{self.name} is damaged; use an earlier copy, or let a spreadsheet program "
                "repair it."
            ) from error

    def parts(self) -> list[str]:
        return list(self._members)

    def xml(self, part: str) -> bytes:
        """A part's XML, in UTF-8 whatever it was stored in."""
        data = archives.unpacked(self._archive, self._members[part.lower()])
        encoding = "utf-8"
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            encoding = "utf-16"
        elif declared := _DECLARED_ENCODING.match(data):
            encoding = declared[2].decode().lower()
        if encoding != "utf-8":
            data = _DECLARED_ENCODING.sub(rb"\1UTF-8", data.decode(encoding).encode(), count=1)
        if b"\0" in data:
            raise ValueError("not XML in UTF-8")
        if data.count(b"<") > _MAX_TAGS:
            raise UserError(f"{self.name} has a sheet or a part too large to read; split it.")
        if b"<!DOCTYPE" in data:
            raise UserError(
                f"{self.name} declares XML entities, which no workbook needs; {_SAVE_AS}."
            )
        return data

    def tree(self, part: str) -> ElementTree.Element:
        return ElementTree.fromstring(self.xml(part))

    def sheet(self, part: str) -> SheetXml:
        if part not in self._sheets:
            self._sheets[part] = SheetXml(self.xml(part))
        return self._sheets[part]

    def related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of one kind that `part` points to, by the id of the relationship."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link.attrib["Id"]: _key(posixpath.join("/", folder, link.attrib["Target"]))
            for link in (self.tree(listing) if listing in self._members else ())
            if link.get("Type", "").endswith(f"/{kind}")
        }

    def replacing(self, parts: Mapping[str, bytes]) -> bytes:
        if not parts:
            return self.data
        output = io.BytesIO()
        with self.reading(), zipfile.ZipFile(output, "w") as archive:
            archive.comment = self._archive.comment
            for part, member in self._members.items():
                copy = zipfile.ZipInfo(member.filename, member.date_time)
                copy.compress_type = member.compress_type
                copy.create_system, copy.external_attr = member.create_system, member.external_attr
                archive.writestr(copy, parts.get(part) or archives.unpacked(self._archive, member))
        return output.getvalue()


def _key(path: str) -> str:
    return posixpath.normpath(unquote(path).replace("\\", "/")).lstrip("/").lower()
