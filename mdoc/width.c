/* The values of -width and -offset, and the samples that give the widths of columns. */
#include "base/ascii.h"
#include "base/integer.h"
#include "base/unicode.h"
#include "mdoc/options.h"
#include "mdoc/state.h"

/* A number and a unit, and nothing more. */
static bool is_distance(struct slice text)
{
    size_t end = text.length && ascii_is_one_of(text.data[0], "+-");
    const size_t start = end;
    while (end < text.length && (ascii_is_digit(text.data[end]) || text.data[end] == '.'))
        end++;
    return end > start && end + 1 == text.length && ascii_is_one_of(text.data[end], "cimMnpPuv");
}

static struct roff_call split_words(struct mdoc *mdoc, struct slice line)
{
    struct {
        struct roff_argument *items;
        size_t count, capacity;
    } words = {0};
    for (line = slice_trim(line); line.length; line = slice_trim(line)) {
        const bool is_quoted = line.data[0] == '"';
        line = slice_drop(line, is_quoted);
        *ARENA_PUSH(mdoc->flow->arena, &words) =
            roff_argument_from(mdoc->roff, slice_split(&line, is_quoted ? '"' : ' '));
    }
    return (struct roff_call){
        .position = roff_position(mdoc->roff), .arguments = words.items, .count = words.count};
}

/*
 * Sets a macro line where it does not show, and returns its width. A copy of the parser does the
 * work, so that the line defines no name, leaves no block open and draws no warning.
 */
static int measure_line(const struct mdoc *mdoc, const struct roff_call *call)
{
    static const struct report_filter quiet = {.level = LEVEL_BAD_ARGUMENT};
    struct flow *flow = mdoc->flow;
    const struct report_filter *filter = flow->context->filter;
    struct node *scratch = node_create(flow->arena, NODE_DOCUMENT, 0, call->position);
    const struct roff_font font = roff_font(mdoc->roff);
    const int indent = roff_indent(mdoc->roff);
    const size_t atoms = flow->atoms;
    int in_synopsis = 0;
    struct mdoc copy = {.flow = flow,
                        .roff = mdoc->roff,
                        .has_spacing = true,
                        .name = mdoc->name,
                        .synopsis_register = &in_synopsis};
    struct flow_target outside;
    flow->context->filter = &quiet;
    flow_redirect(flow, scratch, 0, &outside);
    mdoc_start_line(&copy, call, true);
    copy.line.next = slice_is(call->arguments->source, "It");
    mdoc_read_arguments(&copy);
    mdoc_cut_blocks(&copy, NULL, MESSAGE_BLOCK_UNCLOSED);
    flow_restore(flow, &outside);
    flow->context->filter = filter;
    flow->atoms = atoms;
    roff_set_indent(mdoc->roff, indent);
    roff_restore_font(mdoc->roff, font);
    const size_t columns = unicode_text_width(node_text(flow->arena, scratch));
    return integer_clamp((int64_t)columns * UNITS_PER_EN, 0, UNITS_MOST);
}

/* A sample that starts with a dot is a macro line: `-width ".Fl o Ar file"` fits "-o file". */
static bool is_macro_line(struct slice text)
{
    if (!slice_starts_with(text, "."))
        return false;
    text = slice_drop(text, 1);
    const struct slice name = slice_split(&text, ' ');
    const struct mdoc_macro *macro = mdoc_find_macro(name);
    return macro && (macro->flags & MACRO_CALLABLE || slice_is(name, "It"));
}

int mdoc_measure(struct mdoc *mdoc, const struct roff_argument *argument)
{
    int width = 0;
    if (is_macro_line(argument->source)) {
        const struct roff_call call = split_words(mdoc, slice_drop(argument->source, 1));
        return measure_line(mdoc, &call);
    }
    if (!is_distance(argument->source) ||
        !roff_argument_number(mdoc->roff, argument, 'n', &width, NULL))
        width = roff_argument_width(mdoc->roff, argument);
    return integer_steps(integer_clamp(width, -UNITS_MOST, UNITS_MOST), UNITS_PER_EN) *
           UNITS_PER_EN;
}

void mdoc_take_width(struct mdoc *mdoc, int *width)
{
    enum { STANDARD_WIDTH = 6 };
    const struct roff_argument *argument = mdoc_take(mdoc);
    if (!argument) {
        mdoc_report(mdoc, MESSAGE_WIDTH_EMPTY, "");
        return;
    }
    const struct mdoc_macro *macro = mdoc_find_macro(argument->source);
    if (macro)
        *width = macro->width * UNITS_PER_EN;
    else if (slice_is(argument->source, "Ds"))
        *width = STANDARD_WIDTH * UNITS_PER_EN;
    else
        *width = mdoc_measure(mdoc, argument);
}
