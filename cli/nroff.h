/* What the command line of `nroff` or `groff` asks for. */
#ifndef QUIRE_CLI_NROFF_H
#define QUIRE_CLI_NROFF_H

#include "base/buffer.h"
#include "base/strings.h"
#include "cli/options.h"
#include "cli/tool.h"

struct nroff_request {
    struct options options;
    struct nroff_mode mode;
    struct strings folders, packages;
    struct buffer startup; /* The requests that -C, -d and -r stand for. */
    bool is_manual;
    bool is_latin1, is_silent;
    bool overstrikes, hides_bold, hides_italics;
};

/* Leaves `optind` at the first file. Returns TOOL_KEEP_GOING, or the exit status. */
enum tool_status nroff_read_options(struct tool *tool, struct nroff_request *request, int count,
                                    char **arguments);

#endif
