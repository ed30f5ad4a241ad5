/* The table of output formats. */
#include "compile.h"
#include "dump/json.h"
#include "dump/tree.h"
#include "html/html.h"
#include "markdown/markdown.h"
#include "pdf/pdf.h"
#include "term/term.h"
#include "toman/toman.h"

/* It shows nothing: the diagnostics are its output. */
static const struct format lint_format = {.name = "lint", .device = "utf8", .is_terminal = true};

static const struct format *const formats[] = {
    &term_ascii_format, &lint_format,  &dump_tree_format, &term_utf8_format, &html_format,
    &markdown_format,   &toman_format, &dump_json_format, &pdf_format,       &pdf_postscript_format,
};

const struct format *format_by_name(struct slice name)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (slice_is(name, formats[i]->name))
            return formats[i];
    return NULL;
}
