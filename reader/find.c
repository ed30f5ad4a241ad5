/* Searching within the page: /, ?, n and N. */
#include "reader/session.h"

void find_forget_matches(struct reader *reader)
{
    reader->finding.matches = (struct matches){0};
    reader->finding.current = NOWHERE;
    arena_reset(&reader->finding.arena);
}

static void find_matches(struct reader *reader, const struct typed *words)
{
    struct finding *finding = &reader->finding;
    find_forget_matches(reader);
    finding->matches =
        match_all(&finding->arena, &reader->view.page->transcript, typed_text(words));
}

/*
 * Goes on from the current match while that is in sight, and otherwise from the edge of the window,
 * so that a search follows the user's scrolling. Returns whether it went round the page's end.
 */
static bool go_to_next_match(struct reader *reader, bool is_backward)
{
    struct finding *finding = &reader->finding;
    const struct matches *matches = &finding->matches;
    const struct range shown = view_range(&reader->view);
    const bool continues = finding->current != NOWHERE &&
                           view_shows(&reader->view, matches->items[finding->current].start);
    /* A boundary between matches: the one with this index follows it. */
    const size_t boundary = continues
                                ? finding->current + !is_backward
                                : RANGE_SEARCH(matches, is_backward ? shown.end : shown.start);
    finding->current = (is_backward ? boundary + matches->count - 1 : boundary) % matches->count;
    view_reveal(&reader->view, matches->items[finding->current]);
    return boundary == (is_backward ? 0 : matches->count);
}

struct slice find_progress(struct reader *reader)
{
    const struct finding *finding = &reader->finding;
    if (!finding->matches.count)
        return SLICE("no match");
    if (finding->current == NOWHERE)
        return arena_format(&reader->scratch, "%zu found", finding->matches.count);
    return arena_format(&reader->scratch, "%zu of %zu", finding->current + 1,
                        finding->matches.count);
}

static void say_not_found(struct reader *reader)
{
    reader_say(reader, "Not found: %.*s", SLICE_PRINTF(typed_text(&reader->finding.words)));
}

void find_again(struct reader *reader, bool is_reversed)
{
    struct finding *finding = &reader->finding;
    const bool is_backward = finding->is_backward != is_reversed;
    if (!finding->matches.count)
        find_matches(reader, &finding->words);
    if (!finding->matches.count && !finding->words.length)
        reader_say(reader, "There is no search to repeat; / starts one");
    else if (!finding->matches.count)
        say_not_found(reader);
    else if (go_to_next_match(reader, is_backward))
        reader_say(reader, "Went on from the %s: %s", is_backward ? "end" : "start",
                   find_progress(reader).data);
}

void find_words(struct reader *reader, const struct typed *words)
{
    reader->finding.words = *words;
    reader->finding.is_backward = false;
    find_forget_matches(reader);
    find_again(reader, false);
}

/* Each change of the words searches afresh from where the user was, and Escape returns there. */
void find_ask(struct reader *reader, bool is_backward)
{
    struct finding *finding = &reader->finding;
    const struct view origin = reader->view;
    struct prompt prompt = {.label = is_backward ? "?" : "/", .item_rows = 1};
    enum prompt_event event = PROMPT_UNCHANGED;
    while (event != PROMPT_ACCEPTED && event != PROMPT_CANCELLED) {
        draw_page(reader);
        prompt_show(&prompt, reader->screen,
                    prompt.typed.length ? find_progress(reader) : SLICE(""));
        event = prompt_take(&prompt, reader->screen, reader_read(reader));
        if (event != PROMPT_CHANGED && event != PROMPT_CANCELLED)
            continue;
        reader->view = origin;
        travel_fit(reader);
        find_forget_matches(reader);
        if (event == PROMPT_CHANGED)
            find_matches(reader, &prompt.typed);
        if (finding->matches.count)
            go_to_next_match(reader, is_backward);
    }
    if (event == PROMPT_CANCELLED)
        return;
    finding->is_backward = is_backward;
    if (!prompt.typed.length) {
        find_again(reader, false);
        return;
    }
    finding->words = prompt.typed;
    if (!finding->matches.count)
        say_not_found(reader);
    else if (reader->view.place != origin.place)
        travel_note(reader, &origin);
}
