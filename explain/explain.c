/* Going through the steps of a line, and at the end setting what was found for each. */
#include "base/printable.h"
#include "base/unicode.h"
#include "explain/excerpt.h"
#include "explain/state.h"

struct part *explain_add_part(struct explainer *explainer, enum part_kind kind, struct slice name)
{
    struct part *part = ARENA_NEW(explainer->arena, struct part);
    *part = (struct part){.kind = kind, .name = name};
    *ARENA_PUSH(explainer->arena, &explainer->result.parts) = part;
    return part;
}

void explain_give_up(struct explainer *explainer, const char *problem)
{
    if (!explainer->result.problem)
        explainer->result.problem = problem;
}

static void explain_steps(struct explainer *explainer, const struct line_steps *steps)
{
    for (size_t i = 0; i < steps->count; i++) {
        const struct line_step *step = &steps->items[i];
        if (step->syntax == SYNTAX_FUNCTION)
            set_add(&explainer->functions, step->target);
        if (step->syntax)
            explain_syntax(explainer, step);
        else
            explain_command(explainer, step->words.items, step->words.count, step->assignments,
                            RUNNER_SHELL);
        if (step->syntax == SYNTAX_CONDITION)
            explain_condition(explainer, &step->words);
    }
}

/* It may be for another shell than the user's, so what seems wrong with it is not reported. */
void explain_inner_line(struct explainer *explainer, struct slice line)
{
    const struct line_steps steps = line_read(explainer->arena, line, false);
    explain_steps(explainer, &steps);
}

static void explain_request(struct explainer *explainer, const struct explain_request *request)
{
    if (request->word_count == 1 && strpbrk(request->words[0], " \t\n|;&<>()`")) {
        const struct line_steps steps =
            line_read(explainer->arena, slice_of(request->words[0]), explainer->shell.is_fish);
        explainer->result.problem = steps.problem;
        if (steps.problem)
            explainer->result.problem_column =
                1 + unicode_text_width(printable_text(
                        explainer->arena, (struct slice){request->words[0], steps.problem_offset}));
        explain_steps(explainer, &steps);
        return;
    }
    struct line_word *words = ARENA_ARRAY(explainer->arena, struct line_word, request->word_count);
    for (size_t i = 0; i < request->word_count; i++)
        words[i].text = slice_of(request->words[i]);
    size_t assignments = 0;
    while (assignments + 1 < request->word_count && line_assigned_name(words[assignments].text))
        assignments++;
    explain_command(explainer, words, request->word_count, assignments, RUNNER_PROGRAM);
}

static const struct node *place_of(const struct note *note)
{
    return note->entry ? note->entry->place.first : note->passage;
}

/* Whether all of `note` stands in `earlier`: it is the same, or is an entry within a whole one. */
static bool repeats(const struct note *note, const struct note *earlier)
{
    if (note->page != earlier->page)
        return false;
    if (place_of(note) == place_of(earlier))
        return slice_equal(note->text, earlier->text) && slice_equal(note->tag, earlier->tag);
    return note->entry && earlier->entry && !earlier->is_cut &&
           scope_holds(&(struct scope){earlier->page, NULL, earlier->entry}, place_of(note));
}

static struct slice anchor_of(const struct note *note)
{
    const struct node *node = note->entry ? entry_next_term(&note->entry->place, NULL) : NULL;
    if (!node && note->entry && note->entry->section)
        node = note->entry->section->child;
    else if (!node && note->passage)
        node = note->passage->parent->child;
    return node ? page_anchor(note->page, node) : SLICE("");
}

static void finish_parts(struct explainer *explainer, const struct explain_request *request)
{
    struct map titles = {.arena = explainer->arena};
    struct {
        const struct note **items;
        size_t count, capacity;
    } shown = {0};
    for (size_t i = 0; i < explainer->result.parts.count; i++) {
        struct part *part = explainer->result.parts.items[i];
        part->is_repeated =
            !set_add(&titles, ARENA_JOIN(explainer->arena, part->name, part->description));
        for (size_t j = 0; j < part->notes.count; j++) {
            struct note *note = part->notes.items[j];
            excerpt_render(explainer->arena, explainer->shelf->options, request, note);
            if (request->wants_data)
                note->anchor = anchor_of(note);
            for (size_t k = 0; k < shown.count && !note->is_repeated; k++)
                note->is_repeated = repeats(note, shown.items[k]);
            if (!note->is_repeated)
                *ARENA_PUSH(explainer->arena, &shown) = note;
            part->is_repeated = part->is_repeated && note->is_repeated;
        }
    }
}

struct explanation explain(struct shelf *shelf, const struct explain_request *request)
{
    struct arena *arena = shelf->lookup->arena;
    struct explainer explainer = {.arena = arena,
                                  .shelf = shelf,
                                  .shell = shell_start(shelf, request->shell),
                                  .functions = {.arena = arena}};
    explain_request(&explainer, request);
    finish_parts(&explainer, request);
    return explainer.result;
}
