/* The link macros of groff's www package, which asciidoctor and others rely on. */
#include "man/state.h"

struct www {
    struct flow *flow;
    struct slice font; /* Empty for the font of the text around. */
    struct roff_argument open, close;
};

struct www_macro {
    const char *name;
    void (*run)(struct www *www, const struct roff_call *call, int variant);
    int variant;
};

/* An address is not broken at its hyphens, so that it can be copied or clicked. */
static void put_address(struct www *www, const struct roff_argument *address, bool has_brackets)
{
    struct roff *roff = www->flow->roff;
    const struct roff_font around = roff_font(roff);
    unsigned font = around.current;
    roff_find_font(roff, www->font, &font);
    flow_begin_span(www->flow, NODE_SPAN, ROLE_LINK_ADDRESS, address);
    if (has_brackets)
        roff_play(roff, &www->open);
    roff_set_font(roff, font);
    www->flow->text_flags = NODE_KEEPS_WORDS;
    roff_play(roff, address);
    www->flow->text_flags = 0;
    roff_restore_font(roff, around);
    if (has_brackets)
        roff_play(roff, &www->close);
    flow_end_span(www->flow, address);
}

/* address [label [trailer]] */
static void link(struct www *www, const struct roff_call *call, int type)
{
    struct flow *flow = www->flow;
    if (!call->count) {
        flow_report(flow, MESSAGE_ADDRESS_MISSING, call->name);
        return;
    }
    const bool has_label = call->count > 1 && call->arguments[1].source.length;
    flow_begin_link(flow, NODE_LINK, type,
                    (struct link){.target = prologue_argument(flow, call, 0)}, call);
    if (has_label) {
        roff_play(flow->roff, &call->arguments[1]);
        flow_set_gap(flow, GAP_WORD);
    }
    put_address(www, call->arguments, has_label || type == LINK_URL);
    flow_end_span(flow, call);
    if (call->count > 2)
        roff_play(flow->roff, &call->arguments[2]);
    roff_end_line(flow->roff);
}

/* colour [font [open close]] */
static void set_style(struct www *www, const struct roff_call *call, int variant)
{
    (void)variant;
    if (call->count > 1)
        www->font = prologue_argument(www->flow, call, 1);
    if (call->count > 3) {
        www->open = call->arguments[2];
        www->close = call->arguments[3];
    }
}

static void anchor(struct www *www, const struct roff_call *call, int variant)
{
    (void)variant;
    if (call->count)
        flow_anchor(www->flow, prologue_argument(www->flow, call, 0), ANCHOR_EXPLICIT);
}

static const void *find_macro(struct slice name)
{
    static const struct www_macro macros[] = {
        {"FTP", link, LINK_URL}, {"LINKSTYLE", set_style, 0}, {"MTO", link, LINK_MAIL},
        {"TAG", anchor, 0},      {"URL", link, LINK_URL},
    };
    return SLICE_SEARCH(name, macros);
}

static void run_macro(void *parser, const void *row, const struct roff_call *call)
{
    const struct www_macro *macro = row;
    macro->run(parser, call, macro->variant);
}

void man_load_www(struct flow *flow)
{
    static const struct roff_package package = {.find = find_macro, .run = run_macro};
    struct www *www = ARENA_NEW(flow->arena, struct www);
    *www = (struct www){flow, SLICE("CR"), roff_argument_from(flow->roff, SLICE("⟨")),
                        roff_argument_from(flow->roff, SLICE("⟩"))};
    roff_load(flow->roff, &package, www);
}
