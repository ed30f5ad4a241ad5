/* Sections and subsections. */
#include "mdoc/block.h"
#include "mdoc/state.h"
#include "mdoc/word.h"

static const char names[SECTION_CUSTOM][24] = {
    "",
    "NAME",
    "LIBRARY",
    "SYNOPSIS",
    "DESCRIPTION",
    "CONTEXT",
    "IMPLEMENTATION NOTES",
    "RETURN VALUES",
    "ENVIRONMENT",
    "FILES",
    "EXIT STATUS",
    "EXAMPLES",
    "DIAGNOSTICS",
    "COMPATIBILITY",
    "ERRORS",
    "SEE ALSO",
    "STANDARDS",
    "HISTORY",
    "AUTHORS",
    "CAVEATS",
    "BUGS",
    "SECURITY CONSIDERATIONS",
};

const char *mdoc_section_name(enum section section)
{
    return names[section];
}

static void enter_section(struct mdoc *mdoc, struct slice heading)
{
    enum section section = SECTION_NAME;
    while (section < SECTION_CUSTOM && !slice_is_caseless(heading, names[section]))
        section++;
    mdoc_check_section_end(mdoc);
    mdoc_check_section(mdoc, section, heading);
    *mdoc->synopsis_register = section == SECTION_SYNOPSIS;
    if (section == SECTION_AUTHORS)
        mdoc->author_mode = AUTHORS_FIRST;
    else if (mdoc->author_mode == AUTHORS_FIRST)
        mdoc->author_mode = AUTHORS_JOINED;
    mdoc->section = section;
    roff_set_regular_tabs(mdoc->roff, UNITS_PER_INCH / 2);
}

static void put_heading(struct mdoc *mdoc, int level)
{
    struct flow *flow = mdoc->flow;
    flow_open_label(flow, NODE_HEADING);
    roff_set_first_indent(
        mdoc->roff, level == 1 ? 0 : (mdoc->body_indent / UNITS_PER_EN + 1) / 2 * UNITS_PER_EN);
    roff_set_font(mdoc->roff, FONT_BOLD);
    mdoc->checks.in_heading = true;
    mdoc_read_arguments(mdoc);
    mdoc_close_implicit_blocks(mdoc, false);
    mdoc->checks.in_heading = false;
    mdoc_check_last_word(mdoc, MESSAGE_DELIMITER_TRAILING);
    flow_close_label(flow);
    roff_restore_font(mdoc->roff, (struct roff_font){FONT_ROMAN, FONT_ROMAN});
    roff_break(mdoc->roff);
    roff_set_no_space(mdoc->roff, true);
    flow_note_separator(flow, SEPARATOR_HEADING);
}

void mdoc_macro_section(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct flow *flow = mdoc->flow;
    const int level = macro->variant;
    if (!mdoc->line.call->count) {
        mdoc_report(mdoc, MESSAGE_MACRO_EMPTY, macro->name);
        return;
    }
    mdoc_cut_blocks(mdoc, NULL, MESSAGE_BLOCK_CUT_SHORT);
    mdoc_close_description(mdoc);
    flow_note_separator(flow, SEPARATOR_SECTION_END);
    const struct node *parent = flow_find(flow, NODE_SECTION);
    if (parent && parent->variant == 2)
        parent = parent->parent;
    flow_close_inside(flow, parent && level == 2 ? parent : flow_root(flow));
    if (level == 1)
        enter_section(mdoc, mdoc_join_arguments(mdoc, 0, mdoc->line.call->count));
    mdoc_separate(mdoc);
    if (level == 1)
        roff_set_fill(mdoc->roff, true);
    flow_open(flow, NODE_SECTION, level, mdoc->body_indent);
    put_heading(mdoc, level);
    mdoc->next_declaration = DECLARATION_NONE;
}
