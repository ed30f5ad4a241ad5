/* One run of the reader, private to reader/. */
#ifndef QUIRE_READER_SESSION_H
#define QUIRE_READER_SESSION_H

#include "reader/match.h"
#include "reader/opener.h"
#include "reader/prompt.h"
#include "reader/reader.h"
#include "reader/view.h"
#include "search/quote.h"

/* The last search within a page. The words carry over to other pages, and the matches do not. */
struct finding {
    struct typed words;
    bool is_backward;
    struct arena arena;
    struct matches matches; /* In the page that is shown. Empty when nothing is highlighted. */
    size_t current;         /* The index of the one last gone to, or NOWHERE. */
};

struct reader {
    const struct reader_request *request;
    struct arena *arena;  /* Lasts as long as the reader. */
    struct arena scratch; /* Lasts until the next key. */
    jmp_buf failure;      /* For every arena. */
    struct screen *screen;
    struct opener opener;

    /* Its page is NULL until one has been opened. */
    struct view view;
    /* Where Backspace leads. A page lives as long as the view or one of these has it. */
    struct {
        struct view *items;
        size_t count, capacity;
    } history;
    struct open_page *loading; /* So that it is freed if memory runs out meanwhile. */
    size_t named;              /* Which of the request's pages was opened last. */

    struct finding finding;
    struct typed question;   /* The last search of the whole manual. */
    size_t answer;           /* Which of its results was opened. */
    struct arena list_arena; /* For the list of the outline or of that search. */
    struct slice notice;     /* Takes the place of the status line until the next key. */
    size_t number;           /* Typed before a command, or 0. */
    bool is_done;
};

/* reader.c */

/* Shows the view and the status line. */
void reader_draw(struct reader *reader);

/* Waits for a key. Meanwhile the view follows the window's size. */
struct press reader_read(struct reader *reader);

/* Sets the notice. The text may hold any bytes. */
void reader_say(struct reader *reader, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* travel.c */

/* Fits the view to the window. */
void travel_fit(struct reader *reader);

/* Adds a view of the current page to the history. */
void travel_note(struct reader *reader, const struct view *view);

/* Each of these notes the place that it leaves. A page that cannot be read gets a notice. */
bool travel_to_page(struct reader *reader, const struct lookup_page *file);
void travel_to_help(struct reader *reader);
void travel_to_offset(struct reader *reader, size_t offset);
void travel_by_link(struct reader *reader, const struct page_link *link);

/* Returns false if the history is empty. */
bool travel_back(struct reader *reader);

/* Frees every page. */
void travel_end(struct reader *reader);

/* The whole address of a link TO_ADDRESS, in visible ASCII. */
struct slice travel_address(struct arena *arena, const struct page_link *link);

/* keys.c */

void keys_obey(struct reader *reader, struct press press);

/* The list of keys, as the source of a page. */
struct slice keys_describe(struct arena *arena);

/* draw.c */

/* Clears the screen, and draws the view on all rows but the last. */
void draw_page(struct reader *reader);

/* status.c */

void status_draw(struct reader *reader);

/* Text that must be read whole, such as an address, takes the rows it needs above `end_row`. */
void status_draw_whole(struct screen *screen, int end_row, struct slice text);

/* find.c */

void find_ask(struct reader *reader, bool is_backward);
void find_again(struct reader *reader, bool is_reversed);
void find_words(struct reader *reader, const struct typed *words);
void find_forget_matches(struct reader *reader);

/* "3 of 17" */
struct slice find_progress(struct reader *reader);

/* contents.c */

/* Shows the outline, or only its options, and goes where the user chooses. */
void contents_ask(struct reader *reader, bool is_for_option);

/* Goes where that would for this text and Enter, unless no heading or term starts with it. */
bool contents_go_to(struct reader *reader, struct slice text);

/* search.c */

/* Searches the whole manual, anew or as last time, and opens the page that the user chooses. */
void search_ask(struct reader *reader, bool resumes);

/* passage.c */

/* Moves from the start of the page to the passage that a search quoted, and marks its words. */
void passage_show(struct reader *reader, const struct quote *quote);

/* Goes to the entry whose term is there in the source, if any is. */
void passage_show_term(struct reader *reader, struct position position);

#endif
