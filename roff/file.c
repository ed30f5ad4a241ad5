/* Requests that concern the world outside the page: other files, messages, and giving up. */
#include "roff/reader.h"
#include "roff/request.h"

/* `beside` is a file in the tree or the folder that is to be searched. */
static bool read_file(struct roff *roff, const char *beside, struct slice name, bool quiet,
                      struct input *input)
{
    /* Opening a file costs as much as reading a good deal of one. */
    enum { OPEN_WORK = 1 << 14 };
    const char *encoding = beside == roff->options.path ? roff->options.encoding : NULL;
    const struct include_request request = {beside, name, encoding, roff->position, quiet};
    const int64_t budget = roff->context->budget;
    const bool is_read =
        roff_spend(roff, OPEN_WORK) && input_include(roff->context, &request, input);
    /* Input enlarges the budget. If it did so each time, a loop around `.so` would never end. */
    if (is_read && map_enter(&roff->files_read, name)->value)
        roff->context->budget = budget - OPEN_WORK;
    if (is_read)
        map_enter(&roff->files_read, name)->value = roff;
    return is_read;
}

bool roff_read_file(struct roff *roff, struct slice name, bool quiet, struct input *input)
{
    return read_file(roff, roff->options.path, name, quiet, input);
}

/* The user names the macro folders. A page can only choose among the files in them. */
static bool read_macro_file(struct roff *roff, struct slice name, struct input *input)
{
    const bool may_leave = slice_starts_with(name, "/") || slice_contains(name, SLICE(".."));
    for (const char *const *folder = roff->options.macro_folders; folder && *folder && !may_leave;
         folder++)
        if (read_file(roff, arena_format(roff->arena, "%s/macros", *folder).data, name, true,
                      input))
            return true;
    return roff_read_file(roff, name, true, input);
}

static bool include(struct roff *roff, struct slice name, int how)
{
    struct input input;
    if (roff->file && roff->file->depth >= LIMIT_INCLUDE_DEPTH) {
        roff_reach_limit(roff, MESSAGE_LIMIT_INCLUDE);
        return false;
    }
    const bool is_read = how & INCLUDE_MACROS
                             ? read_macro_file(roff, name, &input)
                             : roff_read_file(roff, name, how & INCLUDE_QUIET, &input);
    if (is_read)
        roff_push_file(roff, &input);
    return is_read;
}

static struct slice read_file_name(struct roff *roff)
{
    const struct slice name = slice_trim(roff_read_contents(roff));
    roff_skip_line(roff);
    return name;
}

void roff_request_so(struct roff *roff, int how)
{
    const struct slice name = read_file_name(roff);
    if (!name.length) {
        roff_report(roff, MESSAGE_REQUEST_EMPTY, roff->request_name);
    } else if (!(how & INCLUDE_MACROS)) {
        roff_report(roff, MESSAGE_INCLUDE_FRAGILE, name);
        include(roff, name, how);
    } else if (!roff->host->find_macro_file(roff->host_data, name) && !include(roff, name, how) &&
               !(how & INCLUDE_QUIET)) {
        roff_report(roff, MESSAGE_MACRO_FILE_UNKNOWN, name);
    }
}

void roff_request_nx(struct roff *roff, int variant)
{
    (void)variant;
    const struct slice name = read_file_name(roff);
    if (roff->file)
        roff_abandon_frames(roff, roff->file->frame);
    if (name.length)
        include(roff, name, 0);
}

/* Only the registers follow this. Diagnostics name the real place, which is where to fix things. */
void roff_request_lf(struct roff *roff, int variant)
{
    int line;
    (void)variant;
    if (!roff_read_number(roff, 'u', &line) || !roff->file)
        return;
    roff->file->line_shift =
        integer_clamp(line, 0, LIMIT_INPUT_BYTES) - (int)roff->position.line - 1;
    if (roff_has_argument(roff) && roff->file)
        roff->file->name = roff_read_contents(roff);
}

void roff_request_ex(struct roff *roff, int is_failure)
{
    if (is_failure) {
        roff_report(roff, MESSAGE_PAGE_ABORTED, roff_read_contents(roff));
        roff->context->stopped = true;
    }
    roff_abandon_frames(roff, roff->frames);
}

void roff_request_tm(struct roff *roff, int strips_quote)
{
    roff_report(roff, MESSAGE_PAGE_MESSAGE,
                strips_quote ? roff_read_contents(roff) : slice_trim(roff_read_rest(roff)));
}

void roff_request_report(struct roff *roff, int message)
{
    roff_report(roff, (enum message)message, roff->request_name);
}
