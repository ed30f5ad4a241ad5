"""Write small fonts of each kind into a folder: make_fonts.py FOLDER. Needs fontTools.

Each glyph is a black bar half an em tall, so a test can tell glyphs apart by counting pixels.
"""

import sys
from pathlib import Path
from typing import Any

from fontTools.cffLib import FDArrayIndex, FDSelect, FontDict  # type: ignore
from fontTools.fontBuilder import FontBuilder  # type: ignore
from fontTools.misc.psCharStrings import T2CharString  # type: ignore


def bar(width: list[Any], end: list[str]) -> Any:
    return T2CharString(program=[0, 0, "rmoveto", 0, 500, "rlineto", *width, 0, "rlineto", 0, -500, "rlineto", *end])


def start(family: str, glyphs: dict[str, str]) -> Any:
    font = FontBuilder(1000, isTTF=False)
    font.setupGlyphOrder([".notdef", *glyphs])
    font.setupCharacterMap({ord(character): name for name, character in glyphs.items() if character})
    font.setupNameTable({"familyName": family, "styleName": "Regular", "psName": family})
    return font


def finish(font: Any, path: Path) -> None:
    font.setupHorizontalMetrics({name: (1000, 0) for name in font.font.getGlyphOrder()})
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupOS2()
    font.setupPost()
    font.save(path)


def add_bars(font: Any, widths: dict[str, int]) -> None:
    font.setupCFF("Bars", {}, {name: bar([width], ["endchar"]) for name, width in {".notdef": 0, **widths}.items()}, {})


def write_cid_keyed(path: Path) -> None:
    """The CIDs of its glyphs are not their numbers."""
    font = start("Keyed", {"cid00700": "日", "cid00900": "語"})
    add_bars(font, {"cid00700": 200, "cid00900": 800})
    top = font.font["CFF "].cff.topDictIndex[0]
    top.ROS, top.CIDCount = ("Adobe", "Identity", 0), 901
    part = FontDict()
    part.setCFF2(False)
    part.Private = top.Private
    del top.Private
    top.FDArray = FDArrayIndex()
    top.FDArray.append(part)
    top.FDSelect = FDSelect(format=3)
    top.FDSelect.gidArray = [0, 0, 0]
    finish(font, path)


def write_variable(path: Path) -> None:
    """CFF2. Its one letter is 200 wide when regular, and 800 when bold."""
    font = start("Varied", {"letter": "Ж"})
    font.setupFvar([("wght", 400, 400, 700, "Weight")], [{"location": {"wght": 400}, "stylename": "Regular"},
                                                         {"location": {"wght": 700}, "stylename": "Bold"}])
    font.setupCFF2({".notdef": bar([0], []), "letter": bar([200, 600, 1, "blend"], [])}, regions=[{"wght": (0, 1, 1)}])
    finish(font, path)


def write_shaped(path: Path) -> None:
    """Arabic beh is 100 wide alone, and 300, 500 and 700 at the start, middle and end. Devanagari has ka and i."""
    font = start("Shaped", {"beh": "ب", "first": "", "middle": "", "last": "", "ka": "क", "i": "\u093f"})
    add_bars(font, {"beh": 100, "first": 300, "middle": 500, "last": 700, "ka": 800, "i": 200})
    forms = {"init": "first", "medi": "middle", "fina": "last"}
    font.addOpenTypeFeatures("languagesystem arab dflt;" + "".join(
        f"feature {feature} {{ sub beh by {glyph}; }} {feature};" for feature, glyph in forms.items()))
    finish(font, path)


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    write_cid_keyed(folder / "keyed.otf")
    write_variable(folder / "variable.otf")
    write_shaped(folder / "shaped.otf")
