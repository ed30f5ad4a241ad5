/* Looking things up in the catalogue of diagnostics. */
#include "base/diagnostic.h"

/* C silently drops the NUL of a string that just fills its array. An added one makes it warn. */
static const struct message_entry catalogue[] = {
#define MESSAGE(id, level, urgency, name, text, fix) \
    {name "\0", text "\0", fix "\0", LEVEL_##level, URGENCY_##urgency},
#include "base/messages.def"
#undef MESSAGE
};

const struct message_entry *message_entry(enum message message)
{
    return &catalogue[message];
}

enum message message_by_name(struct slice name)
{
    enum message message = 0;
    while (message < MESSAGE_COUNT && !slice_is(name, catalogue[message].name))
        message++;
    return message;
}

const char *level_name(enum level level)
{
    static const char names[][8] = {"STYLE",  "STYLE",  "WARNING", "ERROR",
                                    "UNSUPP", "BADARG", "SYSERR"};
    return names[level];
}
