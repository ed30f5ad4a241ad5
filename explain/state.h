/* What the files of explain/ share while they work through a line. Private to explain/. */
#ifndef QUIRE_EXPLAIN_STATE_H
#define QUIRE_EXPLAIN_STATE_H

#include "explain/explain.h"
#include "explain/line.h"
#include "explain/shell.h"
#include "explain/usage.h"

struct explainer {
    struct arena *arena;
    struct shelf *shelf;
    struct shell shell;
    struct map functions; /* Those that the line itself defines. */
    int depth;            /* Of the command that is being read, among those that run one another. */
    size_t option_bytes;  /* Of all the options so far, as each letter takes a search. */
    struct explanation result;
};

/* Who starts a command, and so whether a builtin or a program of its name is meant. */
enum runner { RUNNER_SHELL, RUNNER_PROGRAM };

/* A command, and then each of its subcommands. */
enum { MOST_LAYERS = 5 };

struct layer {
    struct scope scope;
    enum part_kind kind;
    struct slice name, page_name; /* For its part. */
    struct slice path;            /* "ip address show" */
};

/* One simple command that is being read. */
struct command {
    struct explainer *explainer;
    struct layer layers[MOST_LAYERS];
    size_t layer_count;
    struct part *part;          /* The one that is being filled... */
    const struct layer *filler; /* ...and the layer that it was started for. */

    const struct line_word *next, *end;
    size_t words, operands; /* That have followed the name of the last layer. */
    bool has_ended_options;
    bool expects_line; /* It is a shell, and has been given -c. */
};

static inline struct layer *command_layer(struct command *command)
{
    return &command->layers[command->layer_count - 1];
}

/* explain.c */

struct part *explain_add_part(struct explainer *explainer, enum part_kind kind, struct slice name);

/* For a line that is too much to explain. Only the first problem is kept. */
void explain_give_up(struct explainer *explainer, const char *problem);

/* Adds the parts of a line that a command hands to a shell. */
void explain_inner_line(struct explainer *explainer, struct slice line);

/* syntax.c */

void explain_syntax(struct explainer *explainer, const struct line_step *step);

/* command.c */

/* The first `assignments` of the words set variables, and the next is the command's name. */
void explain_command(struct explainer *explainer, const struct line_word *words, size_t count,
                     size_t assignments, enum runner runner);

/* For the words between [[ and ]], whose part is the last one. */
void explain_condition(struct explainer *explainer, const struct line_words *words);

/* Whether a command of this name has a page, or is a builtin. */
bool explain_knows_command(struct explainer *explainer, struct slice name);

/* Goes on with a subcommand. Returns false if there are too many. */
bool command_enter(struct command *command, struct layer layer);

/* A new note in the layer's part. With an entry, that part's note of it, if it has one already. */
struct note *command_note(struct command *command, const struct layer *layer,
                          const struct known_entry *entry, struct slice word);

void command_pick(struct command *command, struct note *note, const struct node *node);
void command_report_missing(struct command *command, struct slice option);

/* option.c */

/* Also takes the words that are the option's value. */
void command_read_option(struct command *command, struct slice word);

/* Adds notes for the %d and %Y of a format: picks of `note`, if they are in its entry. */
void command_read_format(struct command *command, struct note *note, struct slice format);

/* operand.c */

/* Takes all the rest too, if the word starts another command. */
void command_read_operand(struct command *command, const struct line_word *word);

/* subcommand.c. Each returns whether the word is one. */

bool command_enter_page(struct command *command, struct slice word);
bool command_enter_entry(struct command *command, struct slice word);

/* mode.c */

/* Explains the u+x or the 755 of a command whose synopsis has a MODE. Returns whether it did. */
bool command_read_mode(struct command *command, struct slice word);

#endif
