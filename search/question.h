/* A question in plain words, as the terms to look for. Only double quotes are syntax. */
#ifndef QUIRE_SEARCH_QUESTION_H
#define QUIRE_SEARCH_QUESTION_H

#include "base/arena.h"
#include "search/stemmer.h"

/* Terms beyond this many are ignored. */
enum { QUESTION_TERMS = 40 };

enum question_term_kind {
    QUESTION_WORD,
    QUESTION_OPTION, /* As it was typed: "-C". */
    QUESTION_NAME,   /* All the words, as the key of a name: "=git-commit". */
};

struct question_term {
    enum question_term_kind kind;
    struct slice text;
    size_t form; /* The one that is the term itself. */
    double emphasis;
    bool is_in_phrase, is_outside_phrases; /* A word that is typed twice may be both. */
    bool is_at_end;                        /* Nothing was typed after it. */
    struct slice correction;               /* The spelling that is tried for it, if any. */
};

/* What counts as a match of a term: the term itself, a synonym, another spelling... */
struct question_form {
    struct slice text;
    size_t term;
    double factor;
    bool is_key; /* It is sought as it is; any other form is stemmed first. */
};

struct question {
    struct arena *arena;
    struct slice text; /* Trimmed, and printable. */
    struct question_term terms[QUESTION_TERMS + 1];
    size_t term_count;
    struct {
        struct question_form *items;
        size_t count, capacity;
    } forms;
    struct {
        struct slice *items;
        size_t count, capacity;
    } phrases; /* Two or more words in quotes. */
};

/*
 * Any bytes will do. Words such as "how" and "the" count only if there are no others.
 * The caller sets the arena's `failure`.
 */
struct question *question_parse(struct arena *arena, struct slice text);

/* Copies the text. Does nothing if the term already has that form. */
void question_add_form(struct question *question, struct question_form form);

/* The key to look for where this stemmer made the keys. It lasts until the stemmer's next use. */
struct slice question_key(const struct question_form *form, const struct stemmer *stemmer);

/*
 * In `replace "old text" in a file` the quotes hold an example, which no page will have. If there
 * are words outside the phrases, this makes plain words of all, and returns true.
 */
bool question_drop_phrases(struct question *question);

/* Where the words of a phrase first come in `text`, in that order; or NULL. */
const char *question_find_phrase(struct slice phrase, struct slice text);

#endif
