/* The table of output formats. */
#include "compile.h"
#include "dump/tree.h"
#include "term/term.h"
#if __has_include("html/html.h")
#include "html/html.h"
#endif
#if __has_include("markdown/markdown.h")
#include "markdown/markdown.h"
#endif
#if __has_include("toman/toman.h")
#include "toman/toman.h"
#endif
#if __has_include("dump/json.h")
#include "dump/json.h"
#endif
#if __has_include("pdf/pdf.h")
#include "pdf/pdf.h"
#endif

/* It shows nothing: the diagnostics are its output. */
static const struct format lint_format = {.name = "lint", .device = "utf8"};

static const struct format *const formats[] = {
    &term_ascii_format,
    &lint_format,
    &dump_tree_format,
    &term_utf8_format,
#if __has_include("html/html.h")
    &html_format,
#endif
#if __has_include("markdown/markdown.h")
    &markdown_format,
#endif
#if __has_include("toman/toman.h")
    &toman_format,
#endif
#if __has_include("dump/json.h")
    &dump_json_format,
#endif
#if __has_include("pdf/pdf.h")
    &pdf_format,
    &pdf_postscript_format,
#endif
};

const struct format *format_by_name(struct slice name)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (slice_is(name, formats[i]->name))
            return formats[i];
    return NULL;
}
