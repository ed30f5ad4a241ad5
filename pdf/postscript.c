/* Writing the book as PostScript. The pages use PDF's operators, which the prologue defines. */
#include "pdf/file.h"

/*
 * An embedded face has codes of two bytes: the first picks a font of outlines, the next a glyph.
 * Where a text font allows it, the typed minus and curved quotes are renamed, so that a converter
 * copies them as ASCII. GlyphNames2Unicode tells it the text of ligatures and of embedded glyphs.
 */
static const char prologue[] =
    "%%BeginProlog\n"
    "/Quire 64 dict def Quire begin\n"
    "/m/moveto load def/l/lineto load def/c/curveto load def/h/closepath load def\n"
    "/S/stroke load def/w/setlinewidth load def/rg/setrgbcolor load def\n"
    "/f/fill load def/J/setlinecap load def/j/setlinejoin load def\n"
    "/RG{pop pop pop}bind def/cm{6 array astore concat}bind def/BT{}def/ET{}def\n"
    "/q{gsave/spacing 0 def/heavy false def/slant 0 def/tall 1 def/face null def}bind def\n"
    "/Q/grestore load def/Tw{/spacing exch def}bind def/Tr{2 eq/heavy exch def}bind def\n"
    "/choose{face[size 0 size slant mul size tall mul 0 0]selectfont}bind def\n"
    "/Tf{/size exch def/face exch def choose}bind def\n"
    "/Tm{moveto/tall exch def/slant exch def pop pop choose}bind def\n"
    "/Td{moveto slant 0 ne tall 1 ne or{/slant 0 def/tall 1 def choose}if}bind def\n"
    "/write{currentfont/FontType get 0 eq{show}{spacing 0 32 4 -1 roll widthshow}ifelse}bind def\n"
    "/thicken{gsave currentlinewidth 0 rmoveto dup write grestore}bind def\n"
    "/TJ{{dup type/stringtype eq{heavy{thicken}if write}\n"
    " {size mul -1000 div 0 rmoveto}ifelse}forall}bind def\n"
    "/alias{CharStrings 1 index CharStrings Text 5 index get get put Encoding 3 1 roll put}bind "
    "def\n"
    "/rename{/CharStrings CharStrings dup length 3 add dict copy def\n"
    " /Encoding Text dup length array copy def 1/uni002D alias 15/uni0027 alias\n"
    " 16/uni0060 alias}bind def\n"
    "/texts{/FontInfo<</GlyphNames2Unicode 4 -1 roll>>def}bind def\n"
    "/recode{findfont dup length 2 add dict begin{1 index/FID ne{def}{pop pop}ifelse}forall\n"
    " <</fi<00660069>/fl<0066006C>>>texts\n"
    " /Encoding Text def mark{rename}stopped cleartomark currentdict end definefont pop}bind def\n"
    "/part{11 dict begin/FontType 3 def/FontMatrix[.001 0 0 .001 0 0]def\n"
    " /FontBBox[-1000 -1000 2500 1500]def/Encoding[256{/.notdef}repeat]def\n"
    " 256 dict texts/Glyphs 257 dict def Glyphs/.notdef[0{}]put\n"
    " /BuildGlyph{exch dup/Glyphs get 3 -1 roll get aload pop 3 1 roll 0 3 -1 roll\n"
    "  /FontBBox get aload pop setcachedevice Quire begin newpath exec fill end}def\n"
    " /BuildChar{1 index/Encoding get exch get 1 index/BuildGlyph get exec}def}bind def\n"
    "/glyph{FontInfo/GlyphNames2Unicode get 4 index 3 -1 roll put\n"
    " 2 array astore Glyphs 2 index 3 -1 roll put Encoding 3 1 roll put}bind def\n"
    "/endpart{currentdict end definefont}bind def\n"
    "/join{7 dict begin/Encoding exch def/FDepVector exch def/FontType 0 def/FMapType 2 def\n"
    " /FontMatrix matrix def currentdict end definefont pop}bind def\n"
    "end\n"
    "%%EndProlog\n";

static struct slice keep(struct book *book, struct slice ink)
{
    return arena_copy(&book->arena, ink);
}

static void write_title(struct output *output, struct slice title)
{
    enum { LONGEST = 50 };
    output_string(output, "%%Title: (");
    for (size_t i = 0; i < title.length && i < LONGEST; i++) {
        const char byte = title.data[i];
        if (font_is_ascii(byte) && byte != '(' && byte != ')' && byte != '\\')
            output_byte(output, byte);
        else
            output_format(output, "\\%03o", (unsigned char)byte);
    }
    output_string(output, ")\n");
}

static void write_comments(const struct book *book, struct output *output)
{
    const struct tm *date = &book->date;
    const int width = (int)(book->paper.width / POINT);
    const int height = (int)(book->paper.height / POINT);
    output_string(output, "%!PS-Adobe-3.0\n%%Creator: Quire\n");
    write_title(output, book->title);
    output_format(output, "%%%%CreationDate: %04d-%02d-%02dT%02d:%02d:%02dZ\n",
                  date->tm_year + 1900, date->tm_mon + 1, date->tm_mday, date->tm_hour,
                  date->tm_min, date->tm_sec);
    output_format(output,
                  "%%%%LanguageLevel: 2\n%%%%DocumentData: Clean7Bit\n%%%%Pages: %zu\n"
                  "%%%%PageOrder: Ascend\n%%%%BoundingBox: 0 0 %d %d\n"
                  "%%%%DocumentMedia: Plain %d %d 0 () ()\n",
                  book_page_count(book), width, height, width, height);
    const char *lead = "%%DocumentNeededResources:";
    for (unsigned face = 0; face <= FACE_SYMBOL; face++) {
        if (book->fonts.is_used[face]) {
            output_format(output, "%s font %s\n", lead, font_standard_name(face));
            lead = "%%+";
        }
    }
    output_string(output, "%%EndComments\n");
}

static void write_standard_fonts(const struct fonts *fonts, struct output *output)
{
    output_string(output, "/Text[");
    for (size_t code = 0; code < CODE_COUNT; code++)
        output_format(output, "%s/%s", code % 8 ? "" : "\n",
                      font_text_glyphs[code].character ? font_text_glyphs[code].name : ".notdef");
    output_string(output, "]def\n");
    for (unsigned face = 0; face <= FACE_SYMBOL; face++)
        if (fonts->is_used[face])
            output_format(output, "%%%%IncludeResource: font %s\n/F%u/%s %s\n",
                          font_standard_name(face), face, font_standard_name(face),
                          face == FACE_SYMBOL ? "findfont definefont pop" : "recode");
}

/* Its code, its name, its width, its outline and its character. */
static void write_glyph(const struct used_glyph *glyph, size_t code, const struct outline *outline,
                        struct output *output)
{
    static const char operators[] = {
        [SEGMENT_MOVE] = 'm', [SEGMENT_LINE] = 'l', [SEGMENT_CURVE] = 'c'};
    output_format(output, "%zu/g%zu %d{\n", code % CODE_COUNT, code, glyph->advance);
    for (size_t i = 0; i < outline->count; i++) {
        const struct segment *segment = &outline->items[i];
        for (size_t j = 0; j < segment->count; j++)
            output_format(output, "%d ", segment->numbers[j]);
        output_format(output, "%c\n", operators[segment->kind]);
    }
    char digits[UTF16_DIGITS];
    object_spell_utf16(glyph->character, digits);
    output_format(output, "}<%s>glyph\n", digits);
}

static void write_embedded_font(struct fonts *fonts, unsigned number, struct output *output)
{
    const struct embedded_face *face = font_embedded(fonts, number);
    struct outline outline = {.arena = fonts->arena};
    size_t parts = 0;
    output_format(output, "/F%u[\n", number);
    for (size_t code = 0; code < face->glyphs.count; code++) {
        if (code % CODE_COUNT == 0)
            output_format(output, "%s/F%u.%zu part\n", code ? "endpart\n" : "", number, parts++);
        outline_read(fonts, face, code, &outline);
        write_glyph(&face->glyphs.items[code], code, &outline, output);
    }
    output_format(output, "endpart\n][0 1 %zu{}for]join\n", parts - 1);
}

static void write_setup(struct book *book, struct output *output)
{
    output_format(output,
                  "%%%%BeginSetup\nmark{<</PageSize[%d %d]>>setpagedevice}stopped cleartomark\n"
                  "Quire begin\n",
                  (int)(book->paper.width / POINT), (int)(book->paper.height / POINT));
    write_standard_fonts(&book->fonts, output);
    for (unsigned face = FACE_FIRST_EMBEDDED; face < FACE_LIMIT; face++)
        if (book->fonts.is_used[face])
            write_embedded_font(&book->fonts, face, output);
    output_string(output, "end\n%%EndSetup\n");
}

static void write_program(struct book *book, struct output *output)
{
    write_comments(book, output);
    output_string(output, prologue);
    write_setup(book, output);
    for (size_t i = 0; i < book_page_count(book); i++) {
        output_format(output, "%%%%Page: %zu %zu\nsave Quire begin\n", i + 1, i + 1);
        output_write(output, book_page(book, i)->ink);
        output_string(output, "end restore showpage\n");
    }
    output_string(output, "%%Trailer\n%%EOF\n");
}

const struct binding postscript_binding = {.keep = keep, .write = write_program};
