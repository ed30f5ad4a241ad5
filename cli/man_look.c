/* Settling how man's pages are to look, to suit the terminal, the pager or the pipe. */
#include "cli/man.h"

#include "console/terminal.h"

#include <stdlib.h>
#include <unistd.h>

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

static bool take(struct arena *arena, struct options *options, int letter, const char *argument)
{
    return options_take(options, letter, (char *)arena_copy(arena, slice_of(argument)).data);
}

static bool take_outputs(struct arena *arena, struct options *options,
                         const struct strings *outputs, size_t start, size_t end)
{
    for (size_t i = start; i < end; i++)
        if (!take(arena, options, 'O', outputs->items[i]))
            return false;
    options_end_source(options);
    return true;
}

/* From the weakest: man.conf, in which the first of two lines counts, QUIRE_OPTIONS and MANOPT. */
static bool take_standing_options(struct arena *arena, struct options *options,
                                  const struct man_request *request, const struct manpath *manpath)
{
    for (size_t i = manpath->output_options.count; i--;)
        options_take_default(options, manpath->output_options.items[i], "man.conf");
    options_take_environment(options, arena);
    return take_outputs(arena, options, &request->outputs, 0, request->standing_outputs);
}

/*
 * Standing options hold for every run, so they yield to what this run needs: an editor sets
 * MANWIDTH, and `man ls | grep` wants no escape sequences.
 */
static void suit_this_run(struct options *options, const struct man_request *request,
                          const struct pager_choice *pager)
{
    struct format_options *look = &options->compile.format_options;
    if (!format_has_option(look, "width") || terminal_has_chosen_width())
        look->width = terminal_page_width();
    options_offer_sgr(options, pager);
    if (look->styling == STYLING_SGR && is_set("GROFF_NO_SGR"))
        look->styling = STYLING_OVERSTRIKE;
    if (!request->format && !is_set("MAN_KEEP_FORMATTING") && !isatty(STDOUT_FILENO))
        look->styling = STYLING_PLAIN;
}

static bool is_ascii(struct slice encoding)
{
    encoding = slice_split(&encoding, '/');
    return slice_is_caseless(encoding, "ASCII") || slice_is_caseless(encoding, "US-ASCII") ||
           slice_is_caseless(encoding, "ANSI_X3.4-1968");
}

/*
 * Returns the format's name. For an encoding such as Latin-1 it is utf8, which the sink converts.
 */
static const char *choose_format(struct arena *arena, const struct man_request *request,
                                 struct man_look *look)
{
    const char *format = request->format ? request->format : "locale";
    char room[TERMINAL_ENCODING_SIZE];
    struct slice encoding;
    if (!strcmp(format, "latin1"))
        encoding = SLICE("ISO-8859-1");
    else if (request->encoding && (!strcmp(format, "locale") || !strcmp(format, "utf8")))
        encoding = slice_of(request->encoding);
    else if (!strcmp(format, "locale"))
        encoding = terminal_encoding(room);
    else
        return format;
    if (terminal_is_utf8(encoding) || request->wants_source)
        return "utf8";
    if (is_ascii(encoding))
        return "ascii";
    /* What follows "//" in ISO-8859-1//TRANSLIT is left out: we have substitutes of our own. */
    const char *name = arena_copy(arena, slice_split(&encoding, '/')).data;
    look->is_recoded = recode_open(&look->converter, name);
    if (!look->is_recoded && request->encoding)
        tool_complain("unknown encoding, so writing ASCII", name);
    return look->is_recoded ? "utf8" : "ascii";
}

bool man_settle_look(struct arena *arena, const struct man_request *request,
                     const struct manpath *manpath, struct man_look *look)
{
    struct options *options = &look->options;
    struct format_options *page = &options->compile.format_options;
    const struct strings *outputs = &request->outputs;
    *look = (struct man_look){.pager = {request->pager, manpath->pager, request->prompt}};
    look->is_paged = !request->format && !request->avoids_pager && !request->wants_source &&
                     isatty(STDOUT_FILENO) && pager_is_wanted(&look->pager);
    options_start(options);
    if (!take_standing_options(arena, options, request, manpath))
        return false;
    suit_this_run(options, request, look->is_paged ? &look->pager : NULL);
    if (!take_outputs(arena, options, outputs, request->standing_outputs, outputs->count))
        return false;
    look->uses_reader = (request->command->is_read || (options->wants_reader && !request->pager)) &&
                        read_is_possible(request);
    if (!take(arena, options, 'T', choose_format(arena, request, look)) ||
        (request->wants_warnings && !take(arena, options, 'W', "warning")))
        return false;
    page->hyphenate = page->hyphenate && !request->avoids_hyphenation;
    page->justify = page->justify && !request->avoids_justification;
    page->whole = true;
    if (page->tag && !*page->tag && request->find.word_count)
        page->tag = request->find.words[request->find.word_count - 1];
    return options_finish(options);
}

void man_free_look(struct man_look *look)
{
    arena_free(&look->options.dictionaries.arena);
    if (look->is_recoded)
        iconv_close(look->converter);
}
