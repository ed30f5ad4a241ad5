/* The outline as a list to choose from: o, and - for an option. */
#include "reader/session.h"

/* How well a topic fits what was typed. The list has the best first, and then the page's order. */
enum fit {
    FIT_MEANT, /* The entry that this option refers to, where the user is. */
    FIT_WHOLE,
    FIT_START,
    FIT_PART,
    FIT_NONE
};

struct contents {
    struct reader *reader;
    struct prompt prompt;
    size_t *topics; /* Indexes in the outline, `prompt.count` of them. */
    enum fit best;
    bool hides_entries; /* Until something is typed. */
};

/* Users type options as on a command line: "--color=auto" asks for "--color". */
static struct slice wanted_text(struct slice typed)
{
    typed = slice_trim(typed);
    return slice_starts_with(typed, "-") ? slice_split(&typed, '=') : typed;
}

static enum fit fit_of(const struct open_page *page, const struct topic *topic, struct slice wanted)
{
    const struct slice label = transcript_part(&page->transcript, topic->label);
    const bool is_option = slice_starts_with(wanted, "-");
    enum fit fit = FIT_NONE;
    bool has_option = false;
    for (size_t i = 0; i < topic->terms.count; i++) {
        const struct slice term = topic->terms.items[i];
        if (slice_equal(term, wanted))
            return slice_is(wanted, "-") ? FIT_START : FIT_WHOLE;
        if (term.length > wanted.length && slice_equal(slice_take(term, wanted.length), wanted))
            fit = FIT_START;
        has_option = has_option || slice_starts_with(term, "-");
    }
    const struct range found = match_first(label, 0, wanted);
    if (fit == FIT_START || found.start == NOWHERE)
        return fit;
    /* In an option, case counts: -a is not -A. */
    if (is_option)
        return has_option || !found.start ? FIT_PART : FIT_NONE;
    if (found.start)
        return FIT_PART;
    return found.end == label.length ? FIT_WHOLE : FIT_START;
}

/* Lists every topic, and selects the one at `offset`, with some of those before it in sight. */
static void list_all(struct contents *contents, size_t offset)
{
    const struct outline *outline = &contents->reader->view.page->outline;
    struct prompt *prompt = &contents->prompt;
    const size_t current = outline_topic_at(outline, offset);
    for (size_t i = 0; i < outline->count; i++) {
        if (outline->items[i].is_entry && contents->hides_entries)
            continue;
        if (current != NOWHERE && i <= current)
            prompt->selected = prompt->count;
        contents->topics[prompt->count++] = i;
    }
    const size_t context = (size_t)contents->reader->view.rows / 3;
    prompt->first = prompt->selected > context ? prompt->selected - context : 0;
}

static void list_fitting(struct contents *contents, size_t offset, struct slice wanted)
{
    const struct open_page *page = contents->reader->view.page;
    const struct outline *outline = &page->outline;
    const struct topic *meant =
        wanted.length > 1 ? outline_find_option(outline, offset, wanted) : NULL;
    enum fit *fits = ARENA_ARRAY(&contents->reader->list_arena, enum fit, outline->count);
    for (size_t i = 0; i < outline->count; i++)
        fits[i] =
            &outline->items[i] == meant ? FIT_MEANT : fit_of(page, &outline->items[i], wanted);
    for (enum fit fit = FIT_MEANT; fit < FIT_NONE; fit++)
        for (size_t i = 0; i < outline->count; i++)
            if (fits[i] == fit)
                contents->topics[contents->prompt.count++] = i;
    if (contents->prompt.count)
        contents->best = fits[contents->topics[0]];
}

/* Makes the list afresh, for a user who is at `offset`. */
static void filter(struct contents *contents, size_t offset)
{
    struct reader *reader = contents->reader;
    struct prompt *prompt = &contents->prompt;
    const struct slice wanted = wanted_text(typed_text(&prompt->typed));
    arena_reset(&reader->list_arena);
    contents->topics = ARENA_ARRAY(&reader->list_arena, size_t, reader->view.page->outline.count);
    contents->best = FIT_NONE;
    prompt->count = prompt->selected = prompt->first = 0;
    if (wanted.length)
        list_fitting(contents, offset, wanted);
    else
        list_all(contents, offset);
}

static enum tone tone_of_topic(const struct topic *topic, struct slice label)
{
    if (!topic->is_entry)
        return TONE_HEADING;
    return slice_starts_with(label, "-") ? TONE_OPTION : TONE_PLAIN;
}

/* A filtered list has lost the headings, so each row names what its topic is under. */
static int draw_parent(struct reader *reader, int row, const struct topic *topic)
{
    const struct open_page *page = reader->view.page;
    struct screen *screen = reader->screen;
    const int columns = screen_columns(screen);
    if (topic->parent == NOWHERE)
        return columns;
    const struct slice parent = transcript_excerpt(&reader->scratch, &page->transcript,
                                                   page->outline.items[topic->parent].label);
    const int start = columns - 1 - integer_min(screen_measure(screen, parent), columns / 4);
    screen_write_within(screen, row, start, columns - 1, parent,
                        (struct style){.tone = TONE_HEADING});
    return start - 1;
}

static void draw_topic(const struct contents *contents, size_t index)
{
    enum { SUMMARY_COLUMN = 28, SHORTEST_SUMMARY = 12 };
    struct reader *reader = contents->reader;
    struct screen *screen = reader->screen;
    const struct open_page *page = reader->view.page;
    const struct topic *topic = &page->outline.items[contents->topics[index]];
    const int row = (int)(index - contents->prompt.first);
    const bool is_filtered = contents->prompt.typed.length;
    const int right = is_filtered ? draw_parent(reader, row, topic) : screen_columns(screen);
    const int left = 1 + (is_filtered ? 0 : 2 * topic->depth);
    const struct slice label =
        transcript_excerpt(&reader->scratch, &page->transcript, topic->label);
    const struct style style = {.tone = tone_of_topic(topic, label),
                                .is_bold = true,
                                .is_reversed = index == contents->prompt.selected};
    const int end = screen_write_within(screen, row, left, right, label, style);
    const int column = integer_max(end + 2, integer_min(SUMMARY_COLUMN, right / 2));
    if (!topic->is_entry || right - column < SHORTEST_SUMMARY)
        return;
    const struct slice summary = transcript_excerpt(&reader->scratch, &page->transcript,
                                                    (struct range){topic->label.end, topic->end});
    screen_write_within(screen, row, column, right - 1, summary,
                        (struct style){.tone = style.is_reversed ? TONE_PLAIN : TONE_FAINT});
}

static void draw(struct contents *contents)
{
    struct screen *screen = contents->reader->screen;
    struct prompt *prompt = &contents->prompt;
    const size_t end = prompt_scroll(prompt, screen);
    screen_erase(screen);
    for (size_t i = prompt->first; i < end; i++)
        draw_topic(contents, i);
    struct slice remark = contents->hides_entries ? SLICE("type to filter; Right shows entries")
                                                  : SLICE("type to filter; Left hides entries");
    if (prompt->typed.length)
        remark = prompt->count
                     ? arena_format(&contents->reader->scratch, "%zu found", prompt->count)
                     : SLICE("no entry; Enter searches the text");
    prompt_show(prompt, screen, remark);
}

static struct contents start(struct reader *reader, struct slice text)
{
    struct contents contents = {.reader = reader, .prompt = {.item_rows = 1}};
    struct typed *typed = &contents.prompt.typed;
    typed->length = text.length <= PROMPT_CAPACITY ? text.length : 0;
    memcpy(typed->text, text.data, typed->length);
    filter(&contents, view_range(&reader->view).start);
    return contents;
}

/* The list is not empty. */
static size_t selected_offset(const struct contents *contents)
{
    const struct outline *outline = &contents->reader->view.page->outline;
    return outline->items[contents->topics[contents->prompt.selected]].label.start;
}

/* As with a pager's tags, "v" also names the option -v, and "color" --color. */
bool contents_go_to(struct reader *reader, struct slice text)
{
    const struct slice spellings[] = {text, ARENA_JOIN(&reader->scratch, SLICE("-"), text),
                                      ARENA_JOIN(&reader->scratch, SLICE("--"), text)};
    for (enum fit enough = FIT_WHOLE; enough <= FIT_START; enough++) {
        for (size_t i = 0; i < COUNT_OF(spellings); i++) {
            const struct contents contents = start(reader, spellings[i]);
            if (contents.best <= enough) {
                travel_to_offset(reader, selected_offset(&contents));
                return true;
            }
        }
    }
    return false;
}

static enum prompt_event take_key(struct contents *contents)
{
    struct reader *reader = contents->reader;
    struct prompt *prompt = &contents->prompt;
    const size_t topic_count = reader->view.page->outline.count;
    const struct press press = reader_read(reader);
    const enum prompt_event event = prompt_take(prompt, reader->screen, press);
    /* A page that was compiled again for a new size is free to come out with other topics. */
    if (event == PROMPT_CHANGED || topic_count != reader->view.page->outline.count) {
        filter(contents, view_range(&reader->view).start);
    } else if ((press.key == PRESS_LEFT || press.key == PRESS_RIGHT) && !prompt->typed.length) {
        contents->hides_entries = press.key == PRESS_LEFT;
        filter(contents, prompt->count ? selected_offset(contents) : 0);
    }
    return event;
}

void contents_ask(struct reader *reader, bool is_for_option)
{
    struct contents contents = start(reader, is_for_option ? SLICE("-") : SLICE(""));
    struct prompt *prompt = &contents.prompt;
    prompt->label = is_for_option ? "Option: " : "Outline: ";
    for (enum prompt_event event = PROMPT_UNCHANGED; event != PROMPT_ACCEPTED;) {
        draw(&contents);
        event = take_key(&contents);
        if (event == PROMPT_CANCELLED || (is_for_option && !prompt->typed.length))
            return;
    }
    if (prompt->count)
        travel_to_offset(reader, selected_offset(&contents));
    else if (prompt->typed.length)
        find_words(reader, &prompt->typed);
}
