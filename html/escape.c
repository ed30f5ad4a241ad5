/* Escaping text, a run at a time. */
#include "html/escape.h"

#include "base/vector.h"

enum { CHUNK = 1024 };

static inline bool is_special(char byte)
{
    static const bool is_markup[256] = {['"'] = true, ['&'] = true, ['<'] = true, ['>'] = true};
    return is_markup[(unsigned char)byte] || (unsigned char)byte < ' ';
}

/* Copies a whole vector, and returns a bit for each special character in it. */
static inline unsigned copy_vector(char *to, const char *from)
{
    const vector bytes = vector_load(from);
    vector_store(to, bytes);
    /* One bit tells '<' from '>', and one '"' from '&'. */
    return vector_bits(((bytes | ('<' ^ '>')) == '>') | ((bytes | ('"' ^ '&')) == '&') |
                       vector_between(bytes, 0, ' ' - 1));
}

/* Returns where the first special character is. It may copy a few bytes beyond that. */
static inline const char *copy_plain(char *to, const char *cursor, const char *end)
{
    if (HAVE_VECTORS && end - cursor >= VECTOR_SIZE) {
        /* The last vector ends with the text, and so overlaps the one before. */
        const size_t last = (size_t)(end - cursor) - VECTOR_SIZE;
        for (size_t i = 0;; i = i + VECTOR_SIZE < last ? i + VECTOR_SIZE : last) {
            const unsigned found = copy_vector(to + i, cursor + i);
            if (found || i == last)
                return found ? cursor + i + vector_first(found) : end;
        }
    }
    while (cursor < end && !is_special(*cursor))
        *to++ = *cursor++;
    return cursor;
}

void html_escape(struct output *output, struct slice text)
{
    static const char entities[][8] = {
        ['"'] = "&quot;", ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;"};
    while (text.length) {
        const size_t chunk = text.length < CHUNK ? text.length : CHUNK;
        char *to = output_reserve(output, chunk);
        const char *special = copy_plain(to, text.data, text.data + chunk);
        const size_t length = (size_t)(special - text.data);
        output_commit(output, to + length);
        if (length < chunk)
            output_string(output, *special < ' ' ? " " : entities[(unsigned char)*special]);
        text = slice_drop(text, length + (length < chunk));
    }
}
