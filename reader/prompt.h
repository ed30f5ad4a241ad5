/* A line that the user types at the bottom of the screen, and a list above it to choose from. */
#ifndef QUIRE_READER_PROMPT_H
#define QUIRE_READER_PROMPT_H

#include "reader/screen.h"

enum { PROMPT_CAPACITY = 256 };

/* Valid UTF-8, without control characters. */
struct typed {
    char text[PROMPT_CAPACITY];
    size_t length;
};

static inline struct slice typed_text(const struct typed *typed)
{
    return (struct slice){typed->text, typed->length};
}

/* Set the first two members, and zero the rest. Without a list, `count` stays 0. */
struct prompt {
    const char *label;
    int item_rows; /* How tall each item of the list is. */
    struct typed typed;
    size_t count, selected;
    size_t first; /* The item at the top of the screen. */
};

enum prompt_event { PROMPT_UNCHANGED, PROMPT_CHANGED, PROMPT_ACCEPTED, PROMPT_CANCELLED };

/* Edits the line, or moves in the list. A click on an item selects and accepts it. */
enum prompt_event prompt_take(struct prompt *prompt, const struct screen *screen,
                              struct press press);

/* Scrolls the list to the selected item, and returns the index after the last that fits. */
size_t prompt_scroll(struct prompt *prompt, const struct screen *screen);

/* Draws the line, with a remark at its right if there is room, and shows the screen. */
void prompt_show(const struct prompt *prompt, struct screen *screen, struct slice remark);

#endif
