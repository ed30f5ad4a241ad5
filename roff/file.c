/* Requests that concern the world outside the page: other files, messages, and giving up. */
#include "roff/reader.h"
#include "roff/request.h"

bool roff_read_file(struct roff *roff, struct slice name, bool quiet, struct input *input)
{
    /* Opening a file costs as much as reading a good deal of one. */
    enum { OPEN_WORK = 1 << 14 };
    const struct include_request request = {roff->options.path, name, roff->options.encoding,
                                            roff->position, quiet};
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

static bool include(struct roff *roff, struct slice name, bool quiet)
{
    struct input input;
    if (roff->file && roff->file->depth >= LIMIT_INCLUDE_DEPTH) {
        roff_reach_limit(roff, MESSAGE_LIMIT_INCLUDE);
        return false;
    }
    const bool is_read = roff_read_file(roff, name, quiet, &input);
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
        include(roff, name, how & INCLUDE_QUIET);
    } else if (!roff->host->find_macro_file(roff->host_data, name) && !include(roff, name, true) &&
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
        include(roff, name, false);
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
