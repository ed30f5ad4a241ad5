/* The house rules of the OpenBSD and NetBSD base systems. */
#include "mdoc/state.h"

/* Each keyword is cut in two, so that version control does not expand it. */
static const struct {
    const char *keyword;
    const char *architectures;
} systems[] = {
    [BASE_OPENBSD] = {"$"
                      "OpenBSD",
                      "alpha amd64 arm64 armv7 hppa i386 landisk loongson luna88k macppc mips64 "
                      "octeon powerpc64 riscv64 sparc64"},
    [BASE_NETBSD] = {"$"
                     "NetBSD",
                     "aarch64 acorn26 acorn32 algor alpha amd64 amiga amigappc arc arm atari bebox "
                     "cats cesfic cobalt dreamcast emips evbarm evbmips evbppc evbsh3 "
                     "ews4800mips hp300 hpcarm hpcmips hpcsh hppa i386 ia64 ibmnws iyonix landisk "
                     "luna68k mac68k macppc mipsco mmeye mvme68k mvmeppc netwinder "
                     "news68k newsmips next68k ofppc playstation2 pmax prep riscv rs6000 sandpoint "
                     "sbmips sgimips shark sparc sparc64 sun2 sun3 vax x68k x86 xen zaurus"},
};

enum base_system mdoc_base_system(const struct mdoc *mdoc)
{
    const struct slice system = mdoc->flow->document->metadata.system;
    if (mdoc->flow->context->filter->base_system)
        return mdoc->flow->context->filter->base_system;
    return slice_starts_with(system, "OpenBSD")  ? BASE_OPENBSD
           : slice_starts_with(system, "NetBSD") ? BASE_NETBSD
                                                 : BASE_UNKNOWN;
}

static bool has_word(struct slice words, struct slice word)
{
    while (words.length)
        if (slice_equal(slice_split(&words, ' '), word))
            return true;
    return false;
}

/* Counts the comments that hold a system's RCS keyword, and reports all but the first. */
static int count_identifiers(struct mdoc *mdoc, enum base_system system)
{
    struct slice rest = mdoc->flow->context->sources.items[0].text;
    int count = 0;
    for (uint32_t number = 1; rest.length; number++) {
        const struct slice line = slice_split(&rest, '\n');
        const size_t dollar = slice_find(line, '$');
        if (dollar > 1 && dollar < line.length && slice_find(line, '"') < dollar &&
            line.data[0] == '.' &&
            slice_starts_with(slice_drop(line, dollar), systems[system].keyword) && count++)
            mdoc_report_at(mdoc, MESSAGE_RCS_ID_DUPLICATE, (struct position){number, 1, 0}, "");
    }
    return count;
}

void mdoc_check_conventions(struct mdoc *mdoc)
{
    const struct prologue *prologue = &mdoc->prologue;
    const struct slice architecture = mdoc->flow->document->metadata.architecture;
    const enum base_system system = mdoc_base_system(mdoc);
    if (!context_wants(mdoc->flow->context, LEVEL_STYLE))
        return;
    const int identifiers[] = {[BASE_OPENBSD] = count_identifiers(mdoc, BASE_OPENBSD),
                               [BASE_NETBSD] = count_identifiers(mdoc, BASE_NETBSD)};
    if (!system)
        return;
    if (!identifiers[system])
        mdoc_report_at(mdoc, MESSAGE_RCS_ID_MISSING, (struct position){0}, "");
    if (prologue->names_system)
        mdoc_report_at(mdoc, MESSAGE_SYSTEM_NAMED, prologue->system_position, "");
    if (prologue->has_date && prologue->uses_keyword != (system == BASE_OPENBSD))
        mdoc_report_at(mdoc,
                       prologue->uses_keyword ? MESSAGE_MDOCDATE_FOUND : MESSAGE_MDOCDATE_MISSING,
                       prologue->date_position, "");
    if (architecture.length && !has_word(slice_of(systems[system].architectures), architecture))
        context_report(mdoc->flow->context, MESSAGE_ARCHITECTURE_UNKNOWN, prologue->title_position,
                       architecture);
}
