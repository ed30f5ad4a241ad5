/* Reading options: those of lists, and what other macros have in common with them. */
#include "mdoc/options.h"
#include "mdoc/state.h"

static const struct list_type_name {
    char name[8];
    enum list_style style;
    int width; /* In columns; negative if the style has no use for one. */
} list_types[] = {
    {"-bullet", STYLE_BULLET, 2},    {"-column", STYLE_COLUMN, -1}, {"-dash", STYLE_DASH, 2},
    {"-diag", STYLE_DIAGNOSTIC, -1}, {"-enum", STYLE_NUMBER, 3},    {"-hang", STYLE_HANG, 6},
    {"-hyphen", STYLE_DASH, 2},      {"-inset", STYLE_INSET, -1},   {"-item", STYLE_ITEM, -1},
    {"-ohang", STYLE_OVERHANG, -1},  {"-tag", STYLE_TAG, 6},
};

bool mdoc_take_option(struct mdoc *mdoc, const char *name)
{
    const struct roff_argument *argument = mdoc_peek(mdoc);
    return argument && slice_is(argument->source, name) && mdoc_take(mdoc);
}

void mdoc_note_option(struct mdoc *mdoc, bool *is_given, struct slice name)
{
    if (*is_given)
        flow_report(mdoc->flow, MESSAGE_OPTION_DUPLICATE, name);
    *is_given = true;
}

void mdoc_end_options(struct mdoc *mdoc)
{
    if (mdoc_peek(mdoc))
        flow_report(mdoc->flow, MESSAGE_ARGUMENTS_EXCESS, mdoc_peek(mdoc)->source);
    mdoc_drop_rest(mdoc);
}

struct list_options {
    const struct list_type_name *type;
    bool has_width, has_offset;
};

static void read_option(struct mdoc *mdoc, struct list *list, struct list_options *options)
{
    const struct roff_argument *argument = mdoc_take(mdoc);
    const struct slice name = argument->is_quoted ? SLICE("") : argument->source;
    const struct list_type_name *type = SLICE_SEARCH(name, list_types);
    if (type && options->type) {
        flow_report(mdoc->flow, MESSAGE_LIST_TYPE_DUPLICATE, name);
    } else if (type) {
        if (mdoc->line.next > 1)
            flow_report(mdoc->flow, MESSAGE_LIST_TYPE_LATE, name);
        options->type = type;
    } else if (slice_is(name, "-compact")) {
        mdoc_note_option(mdoc, &list->is_compact, name);
    } else if (slice_is(name, "-width") || slice_is(name, "-offset")) {
        const bool is_width = slice_is(name, "-width");
        mdoc_note_option(mdoc, is_width ? &options->has_width : &options->has_offset, name);
        mdoc_take_width(mdoc, is_width ? &list->width : &list->offset);
    } else if (options->type && options->type->style == STYLE_COLUMN) {
        *ARENA_PUSH(mdoc->flow->arena, &list->columns) =
            (struct column){.width = mdoc_measure(mdoc, argument)};
    } else {
        flow_report(mdoc->flow, MESSAGE_ARGUMENTS_EXCESS, argument->source);
        mdoc_drop_rest(mdoc);
    }
}

void mdoc_read_list_options(struct mdoc *mdoc, struct list *list)
{
    enum { GAP = 2 * UNITS_PER_EN };
    struct list_options options = {0};
    while (mdoc_peek(mdoc))
        read_option(mdoc, list, &options);
    if (!options.type)
        mdoc_report(mdoc, MESSAGE_LIST_TYPE_MISSING, "Bl");
    const struct list_type_name *type =
        options.type ? options.type : SLICE_SEARCH(SLICE("-item"), list_types);
    list->style = type->style;
    if (type->width < 0 && options.has_width)
        mdoc_report(mdoc, MESSAGE_LIST_WIDTH_UNUSED, type->name);
    if (type->style == STYLE_TAG && !options.has_width)
        mdoc_report(mdoc, MESSAGE_LIST_WIDTH_MISSING, "Bl");
    list->width =
        type->width < 0 ? 0 : GAP + (options.has_width ? list->width : type->width * UNITS_PER_EN);
    if (type->style == STYLE_COLUMN)
        mdoc_make_table(mdoc, list);
}
