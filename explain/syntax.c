/*
 * Operators and keywords. Each gets a line of our own that says what it does here, and then what
 * the shell's page says of it. Those pages mostly describe syntax in prose, so a table says where
 * to look: under which heading, and for which phrase.
 */
#include "base/ascii.h"
#include "explain/state.h"

/*
 * The headings and the phrases are alternatives for different shells, parted by tabs. Without
 * phrases, the first paragraph will do; if they are NULL, only an entry will.
 */
struct guide {
    const char *summary; /* "%" stands for the stream, and "@" for the target. */
    const char *headings, *phrases;
};

#define LISTS "Short-Circuit\tLists\tPipelines"
#define COMPOUNDS "Compound Commands\tComplex Commands\tFlow-Control\tGrouping"

static const struct guide guides[SYNTAX_COUNT] = {
    [SYNTAX_PIPE] = {"pass the output of one command to the next", "Pipelines\tPiping",
                     "standard output"},
    [SYNTAX_PIPE_BOTH] = {"pass both the output and the errors of one command to the next",
                          "Pipelines\tPiping", "standard error"},
    [SYNTAX_AND] = {"run the next command only if the last one succeeded", LISTS,
                    "command1 && \t&&"},
    [SYNTAX_OR] = {"run the next command only if the last one failed", LISTS, "command1 || \t||"},
    [SYNTAX_SEQUENCE] = {"run one command after the other", "Lists\tPipelines", "A list is"},
    [SYNTAX_BACKGROUND] = {"run the command in the background",
                           "Background\tLists\tPipelines\tJob Control", "in the background"},
    [SYNTAX_INPUT] = {"read % from @", "Redirecting Input\tRedirection", ""},
    [SYNTAX_OUTPUT] = {"write % to @", "Redirecting Output\tRedirection", ""},
    [SYNTAX_APPEND] = {"append % to @", "Appending Redirected\tRedirection", ""},
    [SYNTAX_OUTPUT_BOTH] = {"write standard output and standard error to @",
                            "Redirecting Standard\tRedirection", ""},
    [SYNTAX_APPEND_BOTH] = {"append standard output and standard error to @",
                            "Appending Standard\tRedirection", ""},
    [SYNTAX_READ_WRITE] = {"open % for reading and writing on @",
                           "Reading and Writing\tRedirection", ""},
    [SYNTAX_DUPLICATE_INPUT] = {"read % from the same place as @", "Duplicating\tRedirection",
                                "]<&"},
    [SYNTAX_DUPLICATE_OUTPUT] = {"write % to the same place as @", "Duplicating\tRedirection",
                                 "]>&"},
    [SYNTAX_HERE_DOCUMENT] = {"read % from the lines that follow, up to @",
                              "Here Documents\tRedirection", ""},
    [SYNTAX_HERE_STRING] = {"read % from this text", "Here Strings\tRedirection", ""},
    [SYNTAX_ASSIGNMENT] = {"set the variable @", "Variables and Parameters\tParameters",
                           "may be assigned\tname=value"},
    [SYNTAX_ENVIRONMENT] = {"set @ in the environment of this command alone",
                            "Overriding variables", ""},
    [SYNTAX_PARAMETER] = {"use the value of a variable, changed by an operator",
                          "Parameter Expansion", NULL},
    [SYNTAX_SUBSTITUTION] = {"use the output of the commands inside", "Command Substitution", ""},
    [SYNTAX_PROCESS] = {"use the commands inside as if they were a file", "Process Substitution",
                        ""},
    [SYNTAX_ARITHMETIC] = {"use the result of a calculation", "Arithmetic Expansion", ""},
    [SYNTAX_SUBSHELL] = {"run the commands inside in a shell of their own", COMPOUNDS, NULL},
    [SYNTAX_GROUP] = {"treat the commands inside as one", COMPOUNDS, NULL},
    [SYNTAX_CALCULATION] = {"calculate, and succeed unless the result is 0", COMPOUNDS, NULL},
    [SYNTAX_CONDITION] = {"test a condition", COMPOUNDS, NULL},
    [SYNTAX_NOT] = {"succeed if the command fails, and fail if it succeeds", "Pipelines",
                    "negation\tinverse\tlogical NOT"},
    [SYNTAX_TIME] = {"report how long the command takes", "Pipelines\t" COMPOUNDS, "elapsed"},
    [SYNTAX_COPROCESS] = {"run the command in the background, with pipes to and from it",
                          "Coprocesses\tPipelines", "coprocess"},
    [SYNTAX_IF] = {"run commands if another one succeeds", COMPOUNDS, "of the if command"},
    [SYNTAX_FOR] = {"repeat commands for each word of a list", COMPOUNDS, "of the for command"},
    [SYNTAX_SELECT] = {"offer a menu, and run commands for each choice", COMPOUNDS, NULL},
    [SYNTAX_WHILE] = {"repeat commands while another one succeeds", COMPOUNDS,
                      "of the while command"},
    [SYNTAX_UNTIL] = {"repeat commands until another one succeeds", COMPOUNDS, NULL},
    [SYNTAX_CASE] = {"choose commands by the pattern that a word matches", COMPOUNDS,
                     "of the case command"},
    [SYNTAX_FUNCTION] = {"define the function @", "Function Definitions\t" COMPOUNDS "\tFunctions",
                         ""},
};

static struct slice stream_name(struct arena *arena, struct slice number)
{
    static const char *const names[] = {"standard input", "standard output", "standard error"};
    if (number.length == 1 && number.data[0] >= '0' && number.data[0] <= '2')
        return slice_of(names[number.data[0] - '0']);
    return ARENA_JOIN(arena, SLICE("descriptor "), number);
}

/* The number before a redirection, or the one that it stands for without. */
static struct slice stream_number(const struct line_step *step)
{
    size_t digits = 0;
    while (digits < step->source.length && ascii_is_digit(step->source.data[digits]))
        digits++;
    if (digits)
        return slice_take(step->source, digits);
    return slice_starts_with(step->symbol, "<") ? SLICE("0") : SLICE("1");
}

static struct slice summarise(struct arena *arena, const struct line_step *step)
{
    const char *summary = guides[step->syntax].summary;
    struct slice target = step->target.length ? step->target : SLICE("...");
    const bool duplicates =
        step->syntax == SYNTAX_DUPLICATE_INPUT || step->syntax == SYNTAX_DUPLICATE_OUTPUT;
    if (duplicates && slice_is(target, "-"))
        summary = "close %";
    else if (duplicates)
        target = stream_name(arena, target);
    else if (slice_is(target, "/dev/null") && slice_starts_with(step->symbol, ">") &&
             slice_has(slice_of(summary), '%'))
        summary = "throw % away";
    struct buffer text = {.arena = arena};
    for (; *summary; summary++)
        if (*summary == '%')
            buffer_append(&text, stream_name(arena, stream_number(step)));
        else
            buffer_append(&text, *summary == '@' ? target : (struct slice){summary, 1});
    return buffer_slice(&text);
}

/* Whether a tag such as "[n]> file", "for name" or "${parameter%word}" is that of the symbol. */
static bool shows_symbol(struct slice tag, struct slice symbol)
{
    if (slice_starts_with(tag, "[n"))
        slice_split(&tag, ']');
    if (slice_starts_with(symbol, "${name") && slice_starts_with(tag, "${")) {
        symbol = slice_drop(symbol, strlen("${name"));
        for (tag = slice_drop(tag, 2); tag.length && ascii_is_lower(tag.data[0]);)
            tag = slice_drop(tag, 1);
    }
    if (tag.length < symbol.length || !slice_equal(slice_take(tag, symbol.length), symbol))
        return false;
    const char next = (char)(tag.length > symbol.length ? tag.data[symbol.length] : ' ');
    return next == ' ' || next == ',' ||
           (!ascii_is_letter(slice_last(symbol)) && (ascii_is_letter(next) || next == '['));
}

static const struct known_entry *find_entry(const struct scope *scope, struct slice symbol)
{
    for (size_t i = 0; i < scope->page->entries.count; i++) {
        const struct known_entry *entry = &scope->page->entries.items[i];
        if (entry->place.depth > 1 || !scope_holds(scope, entry->place.first))
            continue;
        for (struct slice tags = entry->tag; tags.length; slice_split(&tags, ','))
            if (shows_symbol(slice_trim(tags), symbol))
                return entry;
    }
    return NULL;
}

/* The first block that has one of the phrases, the first phrase first. With none, any will do. */
static const struct node *find_passage(struct arena *arena, const struct node *section,
                                       struct slice phrases)
{
    do {
        const struct slice phrase = slice_split(&phrases, '\t');
        for (const struct node *block = section->child->next; block && block->kind != NODE_SECTION;
             block = block->next)
            if (!phrase.length || slice_contains(node_text(arena, block), phrase))
                return block;
    } while (phrases.length);
    return NULL;
}

/* Returns a note without a page if the page says nothing. An entry is better than any prose. */
static struct note find_note(const struct explainer *explainer, struct known_page *page,
                             const struct line_step *step)
{
    struct arena *arena = explainer->arena;
    const struct guide *guide = &guides[step->syntax];
    struct note prose = {0};
    for (struct slice headings = slice_of(guide->headings); headings.length;) {
        const struct slice heading = slice_split(&headings, '\t');
        const struct node *section = page_find_section(arena, page, heading);
        if (!section)
            continue;
        const struct known_entry *entry =
            find_entry(&(struct scope){page, section, NULL}, step->symbol);
        if (entry)
            return (struct note){.page = page, .entry = entry, .tag = entry->tag};
        if (prose.page || !guide->phrases)
            continue;
        prose.tag = node_text(arena, section->child);
        prose.passage = find_passage(arena, section, slice_of(guide->phrases));
        /*
         * Under just the right heading, other words may say the same. But fish's lists are arrays.
         */
        if (!prose.passage && slice_equal(prose.tag, heading) && !explainer->shell.is_fish)
            prose.passage = find_passage(arena, section, SLICE(""));
        prose.page = prose.passage ? page : NULL;
    }
    return prose;
}

static void add_note(struct arena *arena, struct part *part, struct slice page_name,
                     struct note note)
{
    *(*ARENA_PUSH(arena, &part->notes) = ARENA_NEW(arena, struct note)) = note;
    part->page = note.page;
    part->page_name = page_name;
}

/* In fish, keywords are builtins like any other, and the operators are short for some of them. */
static void add_fish_keyword(struct explainer *explainer, struct part *part,
                             const struct line_step *step)
{
    static const char names[SYNTAX_COUNT][8] = {
        [SYNTAX_AND] = "and", [SYNTAX_OR] = "or", [SYNTAX_NOT] = "not", [SYNTAX_GROUP] = "begin"};
    const struct slice name = *names[step->syntax] ? slice_of(names[step->syntax]) : step->symbol;
    struct known_page *page =
        ascii_is_letter(name.data[0]) ? shell_find_builtin(&explainer->shell, name).page : NULL;
    const struct node *section =
        page ? page_find_section(explainer->arena, page, SLICE("Description")) : NULL;
    if (section)
        add_note(explainer->arena, part, name,
                 (struct note){step->symbol, page, .passage = section->child->next, .tag = name});
}

void explain_syntax(struct explainer *explainer, const struct line_step *step)
{
    struct part *part = explain_add_part(explainer, PART_SYNTAX, step->source);
    part->description = summarise(explainer->arena, step);
    if (explainer->shell.own_lookup)
        add_fish_keyword(explainer, part, step);
    for (size_t i = 0; !part->page; i++) {
        const struct shell_page manual = shell_syntax_page(&explainer->shell, i);
        if (!manual.page)
            return;
        struct note note = find_note(explainer, manual.page, step);
        note.word = step->symbol;
        if (note.page)
            add_note(explainer->arena, part, manual.name, note);
    }
}
