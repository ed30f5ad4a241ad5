/* Reading the flags of nroff and groff. docs/compatibility.md lists each. */
#include "base/ascii.h"
#include "cli/commands.h"
#include "cli/nroff.h"
#include "manual/macros.h"

#include <getopt.h>
#include <stdlib.h>

static const char usage[] =
    "usage: nroff|groff [-cCektvz] [-d name=text] [-K encoding] [-m package] [-M folder]\n"
    "                   [-P option] [-r name=number] [-T device] [-w|-W warning] [file ...]\n";

static const char help[] =
    "Stands in for groff's commands of these names.\n\n"
    "  -m package   an, doc or andoc for a manual; any other is loaded from groff's folders\n"
    "  -M folder    looks for packages there first\n"
    "  -T device    ascii, latin1, utf8, html, ps or pdf\n"
    "  -r, -d       set a register, or a string\n"
    "  -t, -e       read tables, and equations\n"
    "  -c, -P-c     overstrike; -P-cbou gives plain text\n"
    "  -w, -W       turn warnings on, or off; -z prints nothing else\n"
    "  --help, --version\n\n"
    "The manual is quire-nroff(1).\n";

static bool refuse(const char *problem, const char *detail)
{
    tool_complain(problem, detail);
    return false;
}

/* In "-rLL=97n" the name ends at the sign, and in "-rC1" it is one character. */
static bool take_definition(struct nroff_request *request, const char *keyword, const char *text)
{
    struct slice value = slice_of(text);
    if (!value.length || slice_has(value, '\n'))
        return refuse("not a name and a value", text);
    struct slice name = slice_take(value, 1);
    if (slice_has(value, '='))
        name = slice_split(&value, '=');
    else
        value = slice_drop(value, 1);
    if (*keyword == 'n' && slice_is(name, "HY"))
        request->options.compile.format_options.hyphenate = !slice_is(value, "0");
    buffer_append(&request->startup,
                  arena_format(request->startup.arena, ".do %s %.*s %s%.*s\n", keyword,
                               SLICE_PRINTF(name), *keyword == 'd' ? "\"" : "",
                               SLICE_PRINTF(value)));
    return true;
}

/* Options for groff's output drivers: "-cbou" for a terminal, "-pa4" for paper. */
static bool take_driver_option(struct nroff_request *request, const char *text)
{
    if (!strncmp(text, "-p", 2) && text[2]) {
        request->options.compile.format_options.paper = text + 2;
        return true;
    }
    if (text[0] != '-' || text[1 + strspn(text + 1, "bciou")])
        return refuse("unsupported -P option", text);
    request->overstrikes |= strchr(text, 'c') != NULL;
    request->hides_bold |= strchr(text, 'b') != NULL;
    request->hides_italics |= strchr(text, 'u') != NULL;
    return true;
}

static bool take_device(struct nroff_request *request, const char *name)
{
    static const char devices[][8] = {"ascii", "html", "latin1", "pdf", "ps", "utf8"};
    if (!SLICE_IS_AMONG(slice_of(name), devices))
        return refuse("unsupported device", name);
    request->mode.device = name;
    return true;
}

static void take_package(struct arena *arena, struct nroff_request *request, const char *name)
{
    static const char built_in[][8] = {"an", "andoc", "doc", "man", "mandoc", "mdoc"};
    if (SLICE_IS_AMONG(slice_of(name), built_in))
        request->is_manual = true;
    else
        *ARENA_PUSH(arena, &request->packages) = name;
}

static bool take_option(struct arena *arena, struct nroff_request *request, int letter)
{
    struct report_filter *filter = &request->options.compile.filter;
    request->overstrikes |= letter == 'c';
    request->mode.reads_tables |= letter == 't';
    request->mode.reads_equations |= letter == 'e';
    request->is_silent |= letter == 'z';
    if (letter == 'C')
        buffer_append(&request->startup, SLICE(".cp 1\n"));
    else if (letter == 'd' || letter == 'r')
        return take_definition(request, letter == 'd' ? "ds" : "nr", optarg);
    else if (letter == 'K')
        return options_take(&request->options, letter, optarg);
    else if (letter == 'm')
        take_package(arena, request, optarg);
    else if (letter == 'M')
        *ARENA_PUSH(arena, &request->folders) = optarg;
    else if (letter == 'P')
        return take_driver_option(request, optarg);
    else if (letter == 'T')
        return take_device(request, optarg);
    else if (letter == 'w')
        filter->level = LEVEL_WARNING;
    else if (letter == 'W' && (!strcmp(optarg, "all") || !strcmp(optarg, "w")))
        filter->level = LEVEL_BAD_ARGUMENT;
    else if (!ascii_is_one_of(letter, "cektWz"))
        return refuse(letter == ':' ? "the option needs a value" : "unsupported option",
                      (const char[]){'-', (char)optopt, '\0'});
    return true;
}

static bool load_packages(struct arena *arena, struct nroff_request *request)
{
    macros_add_folders(arena, &request->folders);
    for (size_t i = 0; i < request->packages.count; i++) {
        const char *name = request->packages.items[i];
        const char *file = macros_find_package(arena, &request->folders, name);
        /* man-db asks for this one, whose characters Quire has built in. */
        if (!strcmp(name, "tty-char"))
            continue;
        if (!file || strchr(name, '\n'))
            return refuse("no such macro package", name);
        buffer_append(&request->startup, arena_format(arena, ".do mso %s\n", file));
    }
    request->mode.macro_folders = request->folders.items;
    request->mode.startup = buffer_slice(&request->startup);
    return true;
}

/* nroff is for terminals, and groff for PostScript. */
static bool settle_device(struct nroff_request *request, bool is_groff)
{
    const char *usual = is_groff ? getenv("GROFF_TYPESETTER") : NULL;
    if (!request->mode.device && is_groff && !take_device(request, usual && *usual ? usual : "ps"))
        return false;
    const char *device = request->mode.device;
    request->is_latin1 = device && !strcmp(device, "latin1");
    if (device)
        request->options.format_name = request->is_latin1 ? "utf8" : device;
    return true;
}

/* Programs that ask for a manual pass it to `col -b` or a pager, and expect overstrike. */
static bool settle_styling(struct nroff_request *request)
{
    struct format_options *look = &request->options.compile.format_options;
    if (request->hides_bold != request->hides_italics)
        return refuse("unsupported -P option", "-b without -u, or -u without -b");
    if (request->hides_bold)
        look->styling = STYLING_PLAIN;
    else if (!request->overstrikes && !getenv("GROFF_NO_SGR") &&
             (!request->is_manual || getenv("GROFF_SGR")))
        look->styling = STYLING_SGR;
    return true;
}

enum tool_status nroff_read_options(struct tool *tool, struct nroff_request *request, int count,
                                    char **arguments)
{
    static const struct option long_options[] = {
        {"help", no_argument, NULL, 'H'}, {"version", no_argument, NULL, 'v'}, {0}};
    const bool is_groff = !strcmp(tool->name, "groff");
    *request = (struct nroff_request){.startup = {.arena = &tool->arena}};
    options_start(&request->options);
    for (int letter; (letter = getopt_long(count, arguments, ":cCd:ekK:m:M:P:r:tT:vw:W:z",
                                           long_options, NULL)) != -1;) {
        if (letter == 'H')
            return tool_answer('h', usage, help);
        if (letter == 'v') {
            /* Callers look for groff's version here, to learn which flags they may pass. */
            printf("%s (groff) version 1.22.4, as quire " QUIRE_VERSION " stands in for it\n",
                   tool->name);
            return TOOL_SUCCESS;
        }
        if (letter == '?' && !optopt) {
            tool_complain("unsupported option", arguments[optind - 1]);
            return TOOL_USAGE;
        }
        if (!take_option(&tool->arena, request, letter))
            return TOOL_USAGE;
    }
    request->mode.has_pages = !request->is_manual;
    const bool is_sound = settle_device(request, is_groff) && settle_styling(request) &&
                          load_packages(&tool->arena, request) && options_finish(&request->options);
    return is_sound ? TOOL_KEEP_GOING : TOOL_USAGE;
}
