/* The namespace. Built-ins enter it when a page first names them, so no table is built. */
#include "roff/names.h"
#include "roff/reader.h"
#include "roff/request.h"

/* Pages use the strings of either macro package, whichever language they are in. */
static const struct predefined_string {
    char name[4], body[12];
} predefined_strings[] = {
    {"<=", "\\(<="}, {">=", "\\(>="}, {"Ai", "ANSI"},  {"Am", "&"},        {"Ba", "\\fR|\\fP"},
    {"Ge", "\\(>="}, {"Gt", ">"},     {"HF", "B"},     {"If", "infinity"}, {"Le", "\\(<="},
    {"Lq", "\\(lq"}, {"Lt", "<"},     {"Na", "NaN"},   {"Ne", "\\(!="},    {"Pi", "pi"},
    {"Pm", "\\(+-"}, {"Px", "POSIX"}, {"R", "\\(rg"},  {"Rq", "\\(rq"},    {"S", "\\s0"},
    {"Tm", "\\(tm"}, {"aa", "\\(aa"}, {"ga", "\\(ga"}, {"la", "\\(la"},    {"lp", "("},
    {"lq", "\\(lq"}, {"q", "\\(dq"},  {"ra", "\\(ra"}, {"rp", ")"},        {"rq", "\\(rq"},
    {"ua", "\\(ua"}, {"va", "\\(va"},
};

void roff_set_body(struct definition *definition, struct slice text)
{
    /* With no capacity to spare, the buffer never writes to these bytes. */
    definition->body.data = (char *)text.data;
    definition->body.length = definition->body.capacity = text.length;
}

struct definition *roff_define(struct roff *roff, struct symbol *symbol)
{
    if (!symbol->definition) {
        symbol->definition = ARENA_NEW(roff->arena, struct definition);
        symbol->definition->body.arena = roff->arena;
    }
    return symbol->definition;
}

bool roff_is_preprocessor(const struct definition *definition)
{
    return definition && definition->package && definition->package->package->is_preprocessor;
}

void roff_store(struct roff *roff, struct symbol *symbol, struct slice text, int how)
{
    const struct definition *old = symbol->definition;
    const bool appends = how & DEFINE_APPEND;
    if (!appends && old && (old->request || old->macro) && !roff_is_preprocessor(old))
        symbol->definition = NULL;
    struct definition *definition = roff_define(roff, symbol);
    definition->is_modern = how & DEFINE_MODERN || (appends && definition->is_modern);
    if (appends)
        buffer_append(&definition->body, text);
    else
        roff_set_body(definition, text);
}

static bool bind_macro(struct roff *roff, struct symbol *symbol,
                       const struct loaded_package *package)
{
    const void *macro = package->package->find(symbol->name);
    if (!macro || (roff->pages && package->package->opener))
        return false;
    symbol->definition = NULL;
    struct definition *definition = roff_define(roff, symbol);
    definition->package = package;
    definition->macro = macro;
    return true;
}

struct slice roff_predefined_string(struct slice name)
{
    const struct predefined_string *string = SLICE_SEARCH(name, predefined_strings);
    return string ? slice_of(string->body) : SLICE("");
}

static void bind_definition(struct roff *roff, struct symbol *symbol)
{
    for (const struct loaded_package *package = roff->packages; package; package = package->next)
        if (bind_macro(roff, symbol, package))
            return;
    const struct request *request = roff_find_request(symbol->name);
    if (request) {
        roff_define(roff, symbol)->request = request;
        return;
    }
    struct slice string = roff->pages ? SLICE("") : roff_predefined_string(symbol->name);
    if (slice_is(symbol->name, ".T"))
        string = slice_of(roff->options.device);
    if (string.length)
        roff_set_body(roff_define(roff, symbol), string);
}

struct symbol *roff_symbol(struct roff *roff, struct slice name)
{
    struct map_entry *entry = map_enter(&roff->symbols, name);
    if (entry->value)
        return entry->value;
    struct symbol *symbol = entry->value = ARENA_NEW(roff->arena, struct symbol);
    symbol->name = entry->key;
    bind_definition(roff, symbol);
    const struct live_register *live = roff_find_live_register(name);
    if (live)
        roff_define_register(roff, symbol)->live = live;
    return symbol;
}

struct symbol *roff_read_symbol(struct roff *roff)
{
    const struct slice name = roff_read_name(roff);
    return name.length ? roff_symbol(roff, name) : NULL;
}

void roff_load(struct roff *roff, const struct roff_package *package, void *parser)
{
    struct loaded_package *loaded = arena_allocate(roff->arena, sizeof(*loaded));
    *loaded = (struct loaded_package){package, parser, roff->packages};
    roff->packages = loaded;
    for (const struct map_entry *entry = NULL; (entry = map_next(&roff->symbols, entry));)
        bind_macro(roff, entry->value, loaded);
}

void roff_unload(struct roff *roff, const void *parser)
{
    for (struct loaded_package **link = &roff->packages; *link;) {
        if ((*link)->parser == parser)
            *link = (*link)->next;
        else
            link = &(*link)->next;
    }
    for (const struct map_entry *entry = NULL; (entry = map_next(&roff->symbols, entry));) {
        struct symbol *symbol = entry->value;
        if (symbol->definition && symbol->definition->macro &&
            symbol->definition->package->parser == parser) {
            symbol->definition = NULL;
            bind_definition(roff, symbol);
        }
    }
}
