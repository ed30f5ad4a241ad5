/*
 * How far a block is set in. Distances are not kept, but their order is: after `.in +8` and another
 * `.in +8`, the first block is one step in and the second two, so it still belongs to the first.
 */
#include "html/writer.h"

void html_note_indent(struct html_writer *writer, int indent)
{
    struct indents *indents = writer->indents;
    while (indents->count && indents->steps[indents->count - 1] >= indent)
        indents->count--;
    if (indent > 0 && indents->count < MOST_INDENT_STEPS)
        indents->steps[indents->count++] = indent;
}

const char *html_indent_class(struct html_writer *writer, int indent)
{
    static const char classes[MOST_INDENT_STEPS][24] = {"Bd-indent", "Bd-indent steps-2",
                                                        "Bd-indent steps-3", "Bd-indent steps-4"};
    html_note_indent(writer, indent);
    return writer->indents->count ? classes[writer->indents->count - 1] : NULL;
}
