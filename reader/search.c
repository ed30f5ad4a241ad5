/* Searching the whole manual, with the results as the question is typed: s. */
#include "reader/session.h"

#include "base/printable.h"
#include "db/search.h"

#include <signal.h>
#include <stdio.h>

enum { MOST_RESULTS = 30, RESULT_ROWS = 2 };

/* Its texts are fit to be shown. */
struct result {
    struct lookup_page file;
    struct slice title, description;
    struct quote quote; /* Empty for a page that was asked for by name. */
};

struct search {
    struct reader *reader;
    struct prompt prompt;
    bool is_stale; /* The question has changed since the results were found. */
    struct {
        struct result *items;
        size_t count, capacity;
    } results;
    struct slice problem;
    size_t percent_indexed;
};

/* The first search of a tree indexes it, which takes some seconds, and Ctrl-C must not wait. */
static void show_progress(void *user, size_t done, size_t total)
{
    struct search *search = user;
    struct screen *screen = search->reader->screen;
    const size_t percent = total ? done * 100 / total : 0;
    if (screen_must_close())
        (void)raise(screen_close(screen));
    if (percent == search->percent_indexed)
        return;
    search->percent_indexed = percent;
    char text[64];
    (void)snprintf(text, sizeof(text), "Indexing %zu pages: %zu%%", total, percent);
    screen_erase(screen);
    screen_write(screen, 0, 1, slice_of(text), (struct style){0});
    prompt_show(&search->prompt, screen, SLICE(""));
}

static struct result *add_result(struct search *search, struct lookup_page file)
{
    struct arena *arena = &search->reader->list_arena;
    struct result *result = ARENA_PUSH(arena, &search->results);
    *result =
        (struct result){.file = file,
                        .title = printable_text(arena, ARENA_JOIN(arena, file.name, SLICE("("),
                                                                  file.section, SLICE(")")))};
    return result;
}

/* "ls" and "printf(3)" name pages. These come first, and are found even without an index. */
static void add_named_pages(struct search *search, struct slice text)
{
    struct lookup_query query = {.name = slice_split(&text, '('), .wants_all = true};
    query.section = slice_split(&text, ')');
    struct lookup_pages pages = {0};
    if (query.name.length && !slice_has(query.name, ' ') && !slice_has(query.name, '/'))
        lookup_find(search->reader->request->lookup, &query, &pages);
    for (size_t i = 0; i < pages.count; i++)
        add_result(search, pages.items[i]);
}

static void add_hit(struct search *search, const struct search_hit *hit, size_t named_count)
{
    struct arena *arena = &search->reader->list_arena;
    const struct slice description = printable_text(arena, hit->description);
    for (size_t i = 0; i < named_count; i++) {
        if (!strcmp(search->results.items[i].file.path, hit->path)) {
            search->results.items[i].description = description;
            return;
        }
    }
    struct result *result =
        add_result(search, (struct lookup_page){.path = hit->path,
                                                .name = hit->name.name,
                                                .section = hit->name.section,
                                                .is_formatted = hit->is_formatted});
    result->description = description;
    result->quote = hit->quote;
}

static void find_results(struct search *search)
{
    struct reader *reader = search->reader;
    struct arena *arena = &reader->list_arena;
    arena_reset(arena);
    *search = (struct search){.reader = reader, .prompt = search->prompt};
    const struct slice text = slice_trim(typed_text(&search->prompt.typed));
    if (text.length) {
        const struct consult_scope scope = {
            .arena = arena,
            .manpath = reader->request->lookup->manpath,
            .listener = {.on_progress = show_progress, .user = search}};
        add_named_pages(search, text);
        const size_t named_count = search->results.count;
        const bool ends_in_word = slice_last(typed_text(&search->prompt.typed)) != ' ';
        const struct search_result hits = search_manual(
            &scope, &(struct search_request){
                        .question = text, .limit = MOST_RESULTS, .is_being_typed = ends_in_word});
        for (size_t i = 0; i < hits.count; i++)
            add_hit(search, &hits.items[i], named_count);
        if (hits.problem)
            search->problem = printable_text(arena, slice_of(hits.problem));
    }
    search->prompt.count = search->results.count;
    search->prompt.selected = search->prompt.first = 0;
}

/* The words of the question are in bold. */
static void draw_highlighted(struct screen *screen, const struct quote *quote, int row, int column,
                             struct slice text, enum tone tone)
{
    const int end = screen_columns(screen) - 1;
    screen_write_within(screen, row, column, end, text, (struct style){.tone = tone});
    for (struct slice rest = text; rest.length;) {
        const struct slice word = quote_next_match(quote, &rest);
        const int start = column + screen_measure(screen, slice_between(text.data, word.data));
        if (word.length && start + screen_measure(screen, word) < end)
            screen_write(screen, row, start, word, (struct style){.is_bold = true});
    }
}

static void draw_result(const struct search *search, size_t index)
{
    enum { PASSAGE_INDENT = 5 };
    const struct result *result = &search->results.items[index];
    const int row = (int)(index - search->prompt.first) * RESULT_ROWS;
    const struct style style = {
        .tone = TONE_LINK, .is_bold = true, .is_reversed = index == search->prompt.selected};
    struct screen *screen = search->reader->screen;
    const struct quote *quote = &result->quote;
    int column = screen_write(screen, row, 1, result->title, style);
    draw_highlighted(screen, quote, row, column + 2, result->description, TONE_PLAIN);
    column = PASSAGE_INDENT;
    if (quote->terms.count)
        column = 2 + screen_write_within(screen, row + 1, column, screen_columns(screen) / 2,
                                         quote->label, (struct style){.tone = TONE_OPTION});
    draw_highlighted(screen, quote, row + 1, column, quote->snippet, TONE_FAINT);
}

static void draw_advice(struct screen *screen)
{
    static const char *const lines[] = {"Type the name of a page, or ask:", "", "  printf(3)",
                                        "  copy a folder", "  list open files"};
    for (int i = 0; i < (int)COUNT_OF(lines) && i + 2 < screen_rows(screen); i++)
        screen_write(screen, i + 1, 1, slice_of(lines[i]), (struct style){.tone = TONE_FAINT});
}

static void draw(struct search *search)
{
    struct reader *reader = search->reader;
    struct prompt *prompt = &search->prompt;
    const size_t end = prompt_scroll(prompt, reader->screen);
    screen_erase(reader->screen);
    for (size_t i = prompt->first; i < end; i++)
        draw_result(search, i);
    if (!prompt->typed.length)
        draw_advice(reader->screen);
    else if (!prompt->count && !search->is_stale)
        screen_write(reader->screen, 0, 1, SLICE("No page has these words."), (struct style){0});
    const struct slice trouble = reader->notice.length ? reader->notice : search->problem;
    status_draw_whole(reader->screen, screen_rows(reader->screen) - 1, trouble);
    prompt_show(prompt, reader->screen,
                reader->view.page ? SLICE("Escape closes") : SLICE("Escape quits"));
}

static bool open_selected(const struct search *search)
{
    struct reader *reader = search->reader;
    const struct result *result = &search->results.items[search->prompt.selected];
    if (!travel_to_page(reader, &result->file))
        return false;
    passage_show(reader, &result->quote);
    reader->question = search->prompt.typed;
    reader->answer = search->prompt.selected;
    return true;
}

static void resume(struct search *search)
{
    search->prompt.typed = search->reader->question;
    find_results(search);
    if (search->reader->answer < search->prompt.count)
        search->prompt.selected = search->reader->answer;
}

static enum prompt_event take_key(struct search *search)
{
    struct reader *reader = search->reader;
    const struct press press = reader_read(reader);
    if (press.key == PRESS_UP && !search->prompt.typed.length) {
        resume(search);
        return PROMPT_UNCHANGED;
    }
    /* With no page to return to, one Backspace too many must not end the reader. */
    if (press.key == PRESS_BACKSPACE && !search->prompt.typed.length && !reader->view.page)
        return PROMPT_UNCHANGED;
    const bool is_for_list = press.key == PRESS_ENTER || press.key == PRESS_TAB ||
                             (press.key >= PRESS_UP && press.key <= PRESS_CLICK);
    if (search->is_stale && is_for_list)
        find_results(search);
    return prompt_take(&search->prompt, reader->screen, press);
}

/* While more keys are waiting, nobody would see the results, so none are sought. */
void search_ask(struct reader *reader, bool resumes)
{
    struct search search = {.reader = reader,
                            .prompt = {.label = "Search: ", .item_rows = RESULT_ROWS}};
    if (resumes)
        resume(&search);
    for (enum prompt_event event = PROMPT_UNCHANGED; event != PROMPT_CANCELLED;) {
        draw(&search);
        if (search.is_stale && !screen_has_input(reader->screen)) {
            find_results(&search);
            continue;
        }
        event = take_key(&search);
        search.is_stale = search.is_stale || event == PROMPT_CHANGED;
        if (event == PROMPT_ACCEPTED && search.prompt.count && open_selected(&search))
            return;
    }
}
