/* Editing the prompt's line, and moving in its list. */
#include "reader/prompt.h"

#include "base/integer.h"
#include "base/utf8.h"

static size_t items_per_screen(const struct prompt *prompt, const struct screen *screen)
{
    return (size_t)integer_max((screen_rows(screen) - 1) / prompt->item_rows, 1);
}

static void erase_character(struct typed *typed)
{
    struct slice text = typed_text(typed);
    utf8_previous(&text);
    typed->length = text.length;
}

static void erase_word(struct typed *typed)
{
    while (slice_last(typed_text(typed)) == ' ')
        typed->length--;
    while (typed->length && slice_last(typed_text(typed)) != ' ')
        typed->length--;
}

/* Returns whether the text has changed. */
static bool edit(struct typed *typed, uint32_t key)
{
    const size_t length = typed->length;
    if (key == PRESS_BACKSPACE)
        erase_character(typed);
    else if (key == CONTROL('W'))
        erase_word(typed);
    else if (key == CONTROL('U'))
        typed->length = 0;
    else if (unicode_is_valid(key) && !unicode_is_control(key) &&
             length + UTF8_MAX_LENGTH <= PROMPT_CAPACITY)
        typed->length += utf8_encode(key, typed->text + length);
    return typed->length != length;
}

/* How far down the list a key moves. */
static ptrdiff_t distance_of(uint32_t key, size_t page, size_t count)
{
    switch (key) {
    case PRESS_DOWN:
    case PRESS_TAB:
    case PRESS_WHEEL_DOWN:
    case CONTROL('N'):
        return 1;
    case PRESS_UP:
    case PRESS_BACK_TAB:
    case PRESS_WHEEL_UP:
    case CONTROL('P'):
        return -1;
    case PRESS_PAGE_DOWN:
        return (ptrdiff_t)page;
    case PRESS_PAGE_UP:
        return -(ptrdiff_t)page;
    case PRESS_END:
        return (ptrdiff_t)count;
    case PRESS_HOME:
        return -(ptrdiff_t)count;
    default:
        return 0;
    }
}

enum prompt_event prompt_take(struct prompt *prompt, const struct screen *screen,
                              struct press press)
{
    const size_t page = items_per_screen(prompt, screen);
    if (press.key == PRESS_ENTER)
        return PROMPT_ACCEPTED;
    if (press.key == PRESS_ESCAPE || press.key == PRESS_HANG_UP || press.key == CONTROL('G') ||
        (press.key == PRESS_BACKSPACE && !prompt->typed.length))
        return PROMPT_CANCELLED;
    if (press.key == PRESS_CLICK) {
        const size_t item = (size_t)(press.row / prompt->item_rows);
        if (item >= page || prompt->first + item >= prompt->count)
            return PROMPT_UNCHANGED;
        prompt->selected = prompt->first + item;
        return PROMPT_ACCEPTED;
    }
    if (prompt->count)
        prompt->selected = (size_t)integer_clamp((ptrdiff_t)prompt->selected +
                                                     distance_of(press.key, page, prompt->count),
                                                 0, (int)prompt->count - 1);
    return edit(&prompt->typed, press.key) ? PROMPT_CHANGED : PROMPT_UNCHANGED;
}

size_t prompt_scroll(struct prompt *prompt, const struct screen *screen)
{
    const size_t page = items_per_screen(prompt, screen);
    if (prompt->first + page > prompt->count)
        prompt->first = prompt->count > page ? prompt->count - page : 0;
    if (prompt->selected < prompt->first)
        prompt->first = prompt->selected;
    if (prompt->selected >= prompt->first + page)
        prompt->first = prompt->selected + 1 - page;
    return prompt->first + page < prompt->count ? prompt->first + page : prompt->count;
}

/* A line that is too long moves off to the left, so that its end stays in sight. */
void prompt_show(const struct prompt *prompt, struct screen *screen, struct slice remark)
{
    const int row = screen_rows(screen) - 1;
    const int columns = screen_columns(screen);
    const struct slice label = slice_of(prompt->label);
    const struct slice text = typed_text(&prompt->typed);
    const int width = screen_measure(screen, label) + screen_measure(screen, text);
    int column = integer_min(0, columns - 1 - width);
    column = screen_write(screen, row, column, label, (struct style){.is_bold = true});
    column = screen_write(screen, row, column, text, (struct style){0});
    const int remark_column = columns - 1 - screen_measure(screen, remark);
    if (remark_column > column + 1)
        screen_write(screen, row, remark_column, remark, (struct style){.tone = TONE_FAINT});
    screen_show(screen, column);
}
