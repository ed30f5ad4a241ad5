/* Reading a preformatted page, in which only indents and blank lines are left of the structure. */
#include "base/ascii.h"
#include "base/buffer.h"
#include "base/column.h"
#include "search/extract.h"
#include "tree/name_line.h"

#define NO_BREAK_SPACE "\xC2\xA0"

static void end_word(struct buffer *text)
{
    if (text->length && !ascii_is_one_of(slice_last(buffer_slice(text)), " \n"))
        buffer_append_byte(text, ' ');
}

static void append_line(struct buffer *text, struct slice line)
{
    while (line.length) {
        const struct slice column = column_take(&line, false);
        if (slice_is(column, " ") || slice_is(column, "\t") || slice_is(column, NO_BREAK_SPACE))
            end_word(text);
        else
            buffer_append(text, column);
    }
    end_word(text);
}

static void end_paragraph(struct buffer *text)
{
    if (slice_last(buffer_slice(text)) == ' ')
        text->data[text->length - 1] = '\n';
}

static bool read_names(struct arena *arena, struct slice paragraph, struct extract *extract)
{
    struct name_line line = name_line_read(paragraph);
    if (!line.is_spaced)
        return false;
    while (line.names.length)
        *ARENA_PUSH(arena, &extract->names) = slice_trim(slice_split(&line.names, ','));
    extract->description = slice_trim(line.description);
    return true;
}

struct extract extract_formatted(struct arena *arena, struct slice page)
{
    /* The header line and the first heading come before the names. */
    enum { PARAGRAPHS_UP_TO_NAMES = 3 };
    struct buffer text = {.arena = arena};
    while (page.length) {
        const struct slice line = slice_split(&page, '\n');
        append_line(&text, line);
        if (!slice_trim(line).length || !ascii_is_blank(line.data[0]))
            end_paragraph(&text);
    }
    end_paragraph(&text);
    struct extract extract = {0};
    *ARENA_PUSH(arena, &extract.passages) = (struct passage){.kind = PASSAGE_DESCRIPTION};
    for (struct slice rest = buffer_slice(&text); rest.length;) {
        struct passage passage = {.kind = PASSAGE_PARAGRAPH, .text = slice_split(&rest, '\n')};
        if (extract.passages.count <= PARAGRAPHS_UP_TO_NAMES && !extract.names.count &&
            read_names(arena, passage.text, &extract))
            passage.kind = PASSAGE_SUMMARY;
        *ARENA_PUSH(arena, &extract.passages) = passage;
    }
    extract.passages.items[0].text = extract.description;
    return extract;
}
