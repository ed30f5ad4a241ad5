/* Writing the book as PostScript. The pages use PDF's operators, which the prologue defines. */
#include "pdf/book.h"

/*
 * An embedded face has codes of two bytes: the first picks a font of outlines, the next a glyph.
 * Where a text font allows it, the typed minus is renamed, so that a converter copies it as ASCII.
 */
static const char prologue[] =
    "%%BeginProlog\n"
    "/Quire 64 dict def Quire begin\n"
    "/m/moveto load def/l/lineto load def/c/curveto load def/h/closepath load def\n"
    "/S/stroke load def/w/setlinewidth load def/rg/setrgbcolor load def\n"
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
    "/rename{/CharStrings CharStrings dup length 1 add dict copy def\n"
    " CharStrings/uni002D CharStrings/minus get put\n"
    " /Encoding Text dup length array copy def Encoding 1/uni002D put}bind def\n"
    "/recode{findfont dup length 1 add dict begin{1 index/FID ne{def}{pop pop}ifelse}forall\n"
    " /Encoding Text def mark{rename}stopped cleartomark currentdict end definefont pop}bind def\n"
    "/part{10 dict begin/FontType 3 def/FontMatrix[.001 0 0 .001 0 0]def\n"
    " /FontBBox[-1000 -1000 2500 1500]def/Encoding[256{/.notdef}repeat]def\n"
    " /Glyphs 257 dict def Glyphs/.notdef[0{}]put\n"
    " /BuildGlyph{exch dup/Glyphs get 3 -1 roll get aload pop 3 1 roll 0 3 -1 roll\n"
    "  /FontBBox get aload pop setcachedevice Quire begin newpath exec fill end}def\n"
    " /BuildChar{1 index/Encoding get exch get 1 index/BuildGlyph get exec}def}bind def\n"
    "/glyph{2 array astore Glyphs 2 index 3 -1 roll put Encoding 3 1 roll put}bind def\n"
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

/* The glyph's name tells a converter which character it is. */
static void write_glyph(struct fonts *fonts, const struct embedded_face *face,
                        const struct used_glyph *glyph, struct buffer *path, struct output *output)
{
    path->length = 0;
    system_outline(fonts, face, glyph->code, path);
    output_format(output, "%d/%s%04X %d{\n", glyph->code % CODE_COUNT,
                  glyph->character > UINT16_MAX ? "u" : "uni", (unsigned)glyph->character,
                  glyph->advance);
    output_write(output, buffer_slice(path));
    output_string(output, "}glyph\n");
}

static void write_embedded_font(struct fonts *fonts, unsigned number, struct output *output)
{
    const struct embedded_face *face = &fonts->embedded[number - FACE_FIRST_EMBEDDED];
    const struct used_glyph *end = face->glyphs.items + face->glyphs.count;
    struct buffer path = {.arena = fonts->arena};
    int parts[CODE_COUNT] = {0};
    int part_count = 0;
    output_format(output, "/F%u[\n", number);
    for (const struct used_glyph *glyph = face->glyphs.items; glyph < end;) {
        const int high = glyph->code / CODE_COUNT;
        parts[high] = part_count++;
        output_format(output, "/F%u.%d part\n", number, high);
        for (; glyph < end && glyph->code / CODE_COUNT == high; glyph++)
            write_glyph(fonts, face, glyph, &path, output);
        output_string(output, "endpart\n");
    }
    output_string(output, "][");
    for (size_t i = 0; i < CODE_COUNT; i++)
        output_format(output, "%c%d", i % 32 ? ' ' : '\n', parts[i]);
    output_string(output, "]join\n");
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

static bool write_program(struct book *book, struct output *output)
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
    return true;
}

const struct binding postscript_binding = {keep, write_program};
