/* Macros that stand for set phrases: systems, standards, libraries, and whole sentences. */
#include "base/ascii.h"
#include "mdoc/block.h"
#include "mdoc/facts.h"
#include "mdoc/state.h"
#include "mdoc/word.h"

void mdoc_macro_system(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    static const struct system {
        char name[4], title[12];
    } systems[] = {{"Bsx", "BSD/OS"}, {"Dx", "DragonFly"}, {"Fx", "FreeBSD"},
                   {"Nx", "NetBSD"},  {"Ox", "OpenBSD"},   {"Ux", "UNIX"}};
    const struct system *system = SLICE_SEARCH(slice_of(macro->name), systems);
    struct marking marking;
    const bool has_versions = system != &systems[COUNT_OF(systems) - 1];
    if (has_versions)
        mdoc_put_opening_delimiters(mdoc);
    const struct roff_argument *version = has_versions ? mdoc_take_word(mdoc) : NULL;
    mdoc_begin_marking(mdoc, &marking, ROLE_SYSTEM, SAME_FONT);
    mdoc_put_phrase(mdoc, system->title);
    if (version) {
        if (mdoc->has_spacing)
            flow_set_gap(mdoc->flow, GAP_UNBREAKABLE);
        mdoc_put_word(mdoc, version);
        mdoc_check_last_word(mdoc, MESSAGE_DELIMITER_ATTACHED);
    }
    mdoc_end_marking(mdoc, &marking);
}

void mdoc_macro_bsd(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    static const char with_macros[][12] = {"DragonFly", "Free", "Net", "Open"};
    struct marking marking;
    (void)macro;
    mdoc_put_opening_delimiters(mdoc);
    const struct roff_argument *version = mdoc_take_word(mdoc);
    const struct roff_argument *variant = version ? mdoc_take_word(mdoc) : NULL;
    const struct slice variant_text = variant ? roff_argument_text(mdoc->roff, variant) : SLICE("");
    mdoc_begin_marking(mdoc, &marking, ROLE_SYSTEM, SAME_FONT);
    if (version && SLICE_IS_AMONG(version->source, with_macros))
        flow_report(mdoc->flow, MESSAGE_SYSTEM_UNMARKED, version->source);
    if (version)
        roff_play(mdoc->roff, version);
    if (!variant_text.length)
        mdoc_put_text(mdoc, SLICE("BSD"));
    else
        mdoc_put_text(mdoc, arena_format(mdoc->flow->arena, "BSD-%c%.*s",
                                         ascii_upper(variant_text.data[0]),
                                         SLICE_PRINTF(slice_drop(variant_text, 1))));
    mdoc_end_marking(mdoc, &marking);
}

static const char *att_version(struct arena *arena, struct slice name)
{
    if (name.length == 2 && name.data[0] == 'v' && name.data[1] >= '1' && name.data[1] <= '7')
        return arena_format(arena, "Version~%c AT&T UNIX", name.data[1]).data;
    if (name.length == 3 && slice_starts_with(name, "V.") && name.data[2] >= '1' &&
        name.data[2] <= '4')
        return arena_format(arena, "AT&T System~V Release~%c UNIX", name.data[2]).data;
    if (slice_is(name, "III") || slice_is(name, "V"))
        return arena_format(arena, "AT&T System~%.*s UNIX", SLICE_PRINTF(name)).data;
    return slice_is(name, "32v") ? "Version~7 AT&T UNIX/32V" : NULL;
}

void mdoc_macro_att(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct marking marking;
    (void)macro;
    mdoc_put_opening_delimiters(mdoc);
    const struct roff_argument *version = mdoc_take_word(mdoc);
    const char *name = version ? att_version(mdoc->flow->arena, version->source) : NULL;
    mdoc_begin_marking(mdoc, &marking, ROLE_SYSTEM, SAME_FONT);
    mdoc_put_phrase(mdoc, name ? name : "AT&T UNIX");
    if (version && !name) {
        flow_report(mdoc->flow, MESSAGE_ATT_VERSION_UNKNOWN, version->source);
        mdoc_put_word(mdoc, version);
    }
    mdoc_end_marking(mdoc, &marking);
}

void mdoc_macro_standard(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct marking marking;
    mdoc_put_opening_delimiters(mdoc);
    const struct roff_argument *name = mdoc_take_word(mdoc);
    const char *title = name ? mdoc_standard(name->source) : NULL;
    if (!title) {
        flow_report(mdoc->flow, name ? MESSAGE_STANDARD_UNKNOWN : MESSAGE_MACRO_EMPTY,
                    name ? name->source : slice_of(macro->name));
        return;
    }
    mdoc_begin_marking(mdoc, &marking, ROLE_STANDARD, SAME_FONT);
    mdoc_put_phrase(mdoc, title);
    mdoc_end_marking(mdoc, &marking);
}

/* As in groff, a page may describe its own library: `.ds doc-str-Lb-libtea Tea Library`. */
static void put_library(struct mdoc *mdoc, struct slice name)
{
    struct arena *arena = mdoc->flow->arena;
    const struct slice own = roff_string(mdoc->roff, ARENA_JOIN(arena, SLICE("doc-str-Lb-"), name));
    const char *title = mdoc_library(name);
    if (own.length) {
        const struct roff_argument text = roff_argument_from(mdoc->roff, own);
        mdoc_put_word(mdoc, &text);
    } else if (title) {
        mdoc_put_text(mdoc, arena_format(arena, "%s (%.*s, -l%.*s)", title, SLICE_PRINTF(name),
                                         SLICE_PRINTF(slice_drop(name, strlen("lib")))));
    } else {
        flow_report(mdoc->flow, MESSAGE_LIBRARY_UNKNOWN, name);
        mdoc_put_text(mdoc, arena_format(arena, "library “%.*s”", SLICE_PRINTF(name)));
    }
}

void mdoc_macro_library(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct marking marking;
    if (mdoc->section == SECTION_SYNOPSIS && mdoc_peek(mdoc)) {
        mdoc_declare_libraries(mdoc);
        return;
    }
    const struct roff_argument *argument = mdoc_take_word(mdoc);
    if (!argument) {
        mdoc_report(mdoc, MESSAGE_MACRO_EMPTY, macro->name);
        return;
    }
    mdoc_begin_marking(mdoc, &marking, ROLE_LIBRARY, SAME_FONT);
    put_library(mdoc, roff_argument_text(mdoc->roff, argument));
    mdoc_end_marking(mdoc, &marking);
    if (mdoc->section != SECTION_LIBRARY || !mdoc->line.is_first)
        return;
    mdoc_read_arguments(mdoc);
    roff_break(mdoc->roff);
}

/* Takes the option that these macros must have, and returns the names that they are about. */
static struct roff_call take_subjects(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct roff_call subjects = *mdoc->line.call;
    if (subjects.count && slice_is(subjects.arguments->source, "-std")) {
        subjects.arguments++;
        subjects.count--;
    } else {
        mdoc_report(mdoc, MESSAGE_STD_MISSING, macro->name);
    }
    mdoc_drop_rest(mdoc);
    roff_break(mdoc->roff);
    return subjects;
}

/* "a", "a and b", "a, b, and c". */
static void put_subjects(struct mdoc *mdoc, const struct roff_call *subjects, enum role role)
{
    mdoc_put_phrase(mdoc, "The");
    for (size_t i = 0; i < subjects->count; i++) {
        if (i && subjects->count > 2)
            mdoc_put_suffix(mdoc, ",");
        if (i && i + 1 == subjects->count)
            mdoc_put_phrase(mdoc, "and");
        mdoc_put_marked(mdoc, &subjects->arguments[i], (int)role, FONT_BOLD);
        if (role == ROLE_FUNCTION)
            mdoc_put_suffix(mdoc, "()");
    }
}

void mdoc_macro_exit_status(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    struct roff_call subjects = take_subjects(mdoc, macro);
    if (!subjects.count && mdoc->name.source.length)
        subjects = (struct roff_call){.arguments = &mdoc->name, .count = 1};
    if (!subjects.count)
        mdoc_report(mdoc, MESSAGE_UTILITY_MISSING, macro->name);
    put_subjects(mdoc, &subjects, ROLE_NAME);
    mdoc_put_phrase(mdoc, subjects.count > 1 ? "utilities exit~0" : "utility exits~0");
    mdoc_put_phrase(mdoc, "on success, and~>0 if an error occurs.");
    mdoc->line.ends_sentence = true;
}

void mdoc_macro_return_value(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    const struct roff_call subjects = take_subjects(mdoc, macro);
    const struct roff_argument variable = roff_argument_from(mdoc->roff, SLICE("errno"));
    if (subjects.count) {
        put_subjects(mdoc, &subjects, ROLE_FUNCTION);
        mdoc_put_phrase(mdoc, subjects.count > 1 ? "functions return" : "function returns");
        mdoc_put_phrase(mdoc, "the value~0 if successful;");
    } else {
        mdoc_put_phrase(mdoc, "Upon successful completion, the value~0 is returned;");
    }
    mdoc_put_phrase(mdoc, "otherwise the value~-1 is returned and the global variable");
    mdoc_put_marked(mdoc, &variable, ROLE_VARIABLE, FONT_ITALIC);
    mdoc_put_phrase(mdoc, "is set to indicate the error.");
    mdoc->line.ends_sentence = true;
}

void mdoc_macro_stock_phrase(struct mdoc *mdoc, const struct mdoc_macro *macro)
{
    mdoc_reject_rest(mdoc);
    mdoc_put_phrase(mdoc,
                    macro->variant ? "is currently in beta test." : "currently under development.");
    mdoc->line.ends_sentence = true;
}
