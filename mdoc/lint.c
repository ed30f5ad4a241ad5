/* Checks on a page's sections: their order, and what NAME, SEE ALSO and AUTHORS hold. */
#include "base/ascii.h"
#include "mdoc/block.h"
#include "mdoc/state.h"

static void check_name_content(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct checks *checks = &mdoc->checks;
    if (checks->has_description) {
        if (macro && (macro->run == mdoc_macro_section || macro->run == mdoc_macro_description))
            mdoc_report_at(mdoc, MESSAGE_NAME_AFTER_DESCRIPTION, checks->description_position, "");
    } else if (macro && macro->run == mdoc_macro_description) {
        checks->has_description = true;
        checks->description_position = roff_position(mdoc->roff);
        if (checks->has_comma)
            mdoc_report_at(mdoc, MESSAGE_NAME_CONTENT, checks->comma_position, ",");
    } else if (macro && macro->run == mdoc_macro_name) {
        if (checks->name_count++ && !checks->has_comma)
            mdoc_report(mdoc, MESSAGE_NAME_COMMA, "");
        checks->has_comma = false;
    } else {
        mdoc_report(mdoc, MESSAGE_NAME_CONTENT, macro ? macro->name : "");
    }
}

/* Order and commas are checked in the `.Xr` lines that start SEE ALSO, and not after other text. */
static void end_references(struct mdoc *mdoc, bool is_end_of_section)
{
    struct checks *checks = &mdoc->checks;
    if (is_end_of_section && checks->punctuation.length && !checks->references_are_over)
        context_report(mdoc->flow->context, MESSAGE_REFERENCE_PUNCTUATION,
                       checks->reference_position, checks->punctuation);
    checks->references_are_over = true;
}

void mdoc_check_content(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct checks *checks = &mdoc->checks;
    if (macro)
        mdoc->prologue.is_over = true;
    if (!checks->are_on || checks->in_heading ||
        (macro && macro->run == mdoc_macro_section && macro->variant == 1))
        return;
    if (!mdoc->section && !checks->has_warned_of_content &&
        !(macro && macro->run == mdoc_macro_paragraph)) {
        checks->has_warned_of_content = true;
        mdoc_report(mdoc, MESSAGE_CONTENT_BEFORE_SECTION, macro ? macro->name : "");
    }
    if (mdoc->section == SECTION_NAME)
        check_name_content(mdoc, macro);
    if (!macro || macro->run != mdoc_macro_reference)
        end_references(mdoc, false);
}

/* Like mandoc, this lets the first line of a citation pass. */
void mdoc_check_citation_line(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    const struct block *block = mdoc->checks.are_on ? mdoc_innermost(mdoc) : NULL;
    if (!block || block->kind != BLOCK_CITATION || mdoc->line_count == block->line + 1)
        return;
    if (!macro || (macro->run != mdoc_macro_citation_part && macro->run != mdoc_macro_close &&
                   macro->run != mdoc_macro_section))
        mdoc_report(mdoc, MESSAGE_CITATION_CONTENT, macro ? macro->name : "");
}

void mdoc_check_delimiter(struct mdoc *mdoc, struct slice delimiter)
{
    struct checks *checks = &mdoc->checks;
    checks->punctuation = delimiter;
    if (!checks->are_on || mdoc->section != SECTION_NAME || checks->has_description)
        return;
    checks->has_comma = slice_is(delimiter, ",");
    checks->comma_position = roff_position(mdoc->roff);
    if (!checks->has_comma)
        flow_report(mdoc->flow, MESSAGE_NAME_CONTENT, delimiter);
}

void mdoc_note_own_name(struct mdoc *mdoc, const struct roff_argument *name)
{
    if (mdoc->checks.are_on && (mdoc->section == SECTION_NAME || mdoc->section == SECTION_SYNOPSIS))
        map_enter(&mdoc->checks.own_names, roff_argument_text(mdoc->roff, name))->value = mdoc;
}

/* As in mandoc, what is beyond ASCII comes before the letters. */
static int rank_of(char byte, bool ignores_case)
{
    return (signed char)(ignores_case ? ascii_lower(byte) : byte);
}

static int compare(struct slice left, struct slice right, bool ignores_case)
{
    for (size_t i = 0; i < left.length && i < right.length; i++) {
        const int difference =
            rank_of(left.data[i], ignores_case) - rank_of(right.data[i], ignores_case);
        if (difference)
            return difference;
    }
    return (left.length > right.length) - (left.length < right.length);
}

void mdoc_check_reference(struct mdoc *mdoc, struct link reference)
{
    struct checks *checks = &mdoc->checks;
    if (!checks->are_on)
        return;
    if (map_get(&checks->own_names, reference.target) &&
        slice_equal(reference.section, mdoc->flow->document->metadata.section))
        flow_report(mdoc->flow, MESSAGE_REFERENCE_SELF, reference.target);
    if (!reference.section.length)
        checks->references_are_over = true;
    if (mdoc->section != SECTION_SEE_ALSO || checks->references_are_over)
        return;
    if (checks->reference.target.length) {
        const int by_section = compare(checks->reference.section, reference.section, false);
        if (!slice_is(checks->punctuation, ","))
            flow_report(mdoc->flow, MESSAGE_REFERENCE_PUNCTUATION, checks->punctuation);
        if (by_section > 0 ||
            (!by_section && compare(checks->reference.target, reference.target, true) > 0))
            flow_report(mdoc->flow, MESSAGE_REFERENCE_ORDER, reference.target);
    }
    checks->reference = reference;
    checks->reference_position = roff_position(mdoc->roff);
    checks->punctuation = SLICE("");
}

void mdoc_check_section_end(struct mdoc *mdoc)
{
    const struct checks *checks = &mdoc->checks;
    if (!checks->are_on)
        return;
    if (mdoc->section == SECTION_NAME && !checks->name_count)
        mdoc_report_at(mdoc, MESSAGE_NAME_WITHOUT_NAME, checks->section_position, "");
    if (mdoc->section == SECTION_NAME && !checks->has_description)
        mdoc_report_at(mdoc, MESSAGE_NAME_WITHOUT_DESCRIPTION, checks->section_position, "");
    if (mdoc->section == SECTION_AUTHORS && !checks->has_author)
        mdoc_report_at(mdoc, MESSAGE_AUTHOR_UNMARKED, checks->section_position, "");
    if (mdoc->section == SECTION_SEE_ALSO)
        end_references(mdoc, true);
}

/* Whether `text` can be made into `name` by at most `edits` changes of one letter. */
static bool is_near(struct slice text, const char *name, int edits)
{
    while (text.length && text.data[0] == *name) {
        text = slice_drop(text, 1);
        name++;
    }
    if (!text.length || !*name)
        return text.length + strlen(name) <= (size_t)edits;
    return edits &&
           (is_near(slice_drop(text, 1), name, edits - 1) || is_near(text, name + 1, edits - 1) ||
            is_near(slice_drop(text, 1), name + 1, edits - 1));
}

static void check_spelling(struct mdoc *mdoc, struct slice heading)
{
    enum { SHORT_NAME = 6 };
    for (enum section section = SECTION_NAME; section < SECTION_CUSTOM; section++) {
        const char *name = mdoc_section_name(section);
        if (is_near(heading, name, strlen(name) > SHORT_NAME ? 2 : 1))
            mdoc_report(mdoc, MESSAGE_SECTION_TYPO, name);
    }
}

/* The parts of the manual in which a section belongs; empty for any. */
static const char *usual_parts(enum section section)
{
    static const char parts[SECTION_CUSTOM][5] = {[SECTION_LIBRARY] = "239",
                                                  [SECTION_CONTEXT] = "9",
                                                  [SECTION_RETURN_VALUES] = "239",
                                                  [SECTION_ERRORS] = "2349"};
    return parts[section];
}

void mdoc_check_section(struct mdoc *mdoc, enum section section, struct slice heading)
{
    struct checks *checks = &mdoc->checks;
    const struct slice part = mdoc->flow->document->metadata.section;
    if (!checks->are_on)
        return;
    checks->section_position = roff_position(mdoc->roff);
    checks->has_author = checks->references_are_over = false;
    checks->reference = (struct link){0};
    checks->punctuation = SLICE("");
    if (!mdoc->section && section != SECTION_NAME)
        flow_report(mdoc->flow, MESSAGE_NAME_NOT_FIRST, heading);
    if (section == SECTION_NAME) {
        checks->name_count = 0;
        checks->has_description = checks->has_comma = false;
    }
    if (section == SECTION_CUSTOM || !slice_is(heading, mdoc_section_name(section))) {
        check_spelling(mdoc, heading);
        return;
    }
    if (section <= checks->latest_section)
        flow_report(mdoc->flow,
                    section == checks->latest_section ? MESSAGE_SECTION_DUPLICATE
                                                      : MESSAGE_SECTION_ORDER,
                    heading);
    checks->latest_section = section;
    if (part.length && *usual_parts(section) &&
        !ascii_is_one_of(part.data[0], usual_parts(section)))
        flow_report(mdoc->flow, MESSAGE_SECTION_UNEXPECTED, heading);
}
