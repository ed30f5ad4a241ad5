"""Making PDF and PostScript, and reading them with qpdf, Poppler, MuPDF and Ghostscript."""

import json
import re
import shutil
from collections.abc import Sequence
from html import unescape
from pathlib import Path
from typing import Any, NamedTuple

from harness import Skip, assert_equal, need_feature, quire, run, write

LEFT, RIGHT = 68, 544
PROSE = "The internationalization of documentation necessitates considerable typographical sophistication.\n" * 12
VIEWERS = ("poppler", "mupdf", "ghostscript")


class Word(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float
    text: str


def tool(*command: str) -> str:
    if not shutil.which(command[0]):
        raise Skip(f"{command[0]} is not installed")
    result = run(list(command))
    assert_equal((result.status, result.stderr.replace("warning: ICC support is not available\n", "")), (0, ""))
    return result.stdout


def make(*pages: str, flags: Sequence[str] = (), form: str = "pdf", **env: str) -> str:
    paths = [write(f"{number}.1", page) for number, page in enumerate(pages)]
    if Path("fonts.conf").exists():
        env["FONTCONFIG_FILE"] = str(Path("fonts.conf").resolve())
    result = quire("-T", form, *flags, *paths, env=env)
    assert_equal((result.status, result.stderr), (0, ""))
    return str(write(f"out.{form}", result.stdout.encode(errors="surrogateescape")))


def use_fonts(*names: str) -> None:
    """From here on `make` sees only these installed font files, and what the test puts in fonts/."""
    need_feature("FONTCONFIG")
    need_feature("HARFBUZZ")
    Path("fonts").mkdir()
    for name in names:
        found = next(Path("/usr/share/fonts").rglob(name), None)
        if not found:
            raise Skip(f"{name} is not installed")
        Path("fonts", name).symlink_to(found)
    write("fonts.conf", f"<fontconfig><dir>{Path.cwd()}/fonts</dir><cachedir>{Path.cwd()}/cache</cachedir><alias>"
          "<family>monospace</family><prefer><family>DejaVu Sans Mono</family></prefer></alias></fontconfig>")


def distil(postscript: str) -> str:
    assert_equal(tool("gs", "-q", "-dSAFER", "-sDEVICE=pdfwrite", "-o", "distilled.pdf", postscript), "")
    return "distilled.pdf"


def text_of(pdf: str) -> str:
    return tool("pdftotext", "-raw", pdf, "-")


def pages_of(pdf: str) -> list[list[Word]]:
    """The words of each page, without its head and foot."""
    pattern = r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<'
    pages = [[Word(float(left), float(top), float(right), float(bottom), unescape(text))
              for left, top, right, bottom, text in re.findall(pattern, page)]
             for page in tool("pdftotext", "-bbox", pdf, "-").split("<page ")[1:]]
    return [[word for word in page if 70 < word.top < 725] for page in pages]


def words_of(pdf: str) -> dict[str, Word]:
    return {word.text: word for page in pages_of(pdf) for word in page}


def structure_of(pdf: str) -> Any:
    return json.loads(tool("qpdf", "--json=2", pdf))


def pixels_of(file: str, viewer: str = "poppler", scale: int = 1, page: int = 1) -> list[bytes]:
    """The rows of a page in shades of grey, with `scale` pixels to a point."""
    resolution = str(72 * scale)
    if viewer == "poppler":
        tool("pdftoppm", "-gray", "-r", resolution, "-f", str(page), "-singlefile", file, "page")
    elif viewer == "mupdf":
        tool("mutool", "draw", "-q", "-r", resolution, "-o", "page.pgm", file, str(page))
    else:
        assert_equal(tool("gs", "-q", "-dSAFER", "-sDEVICE=pgmraw", f"-r{resolution}", f"-sPageList={page}",
                          "-o", "page.pgm", file), "")
    width, height = 612 * scale, 792 * scale
    pixels = Path("page.pgm").read_bytes()[-width * height:]
    return [pixels[start:start + width] for start in range(0, len(pixels), width)]
