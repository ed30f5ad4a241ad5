/*
 * The one tree that every language builds and every format reads.
 *
 *   container  holds containers and leaves
 *   leaf       holds inline nodes
 *   inline     a span, which holds inline nodes, or an atom
 *
 * docs/architecture.md has a worked example.
 */
#ifndef QUIRE_TREE_NODE_H
#define QUIRE_TREE_NODE_H

#include "base/diagnostic.h"
#include "base/typeset.h"

enum node_kind {
    /* Containers. */
    NODE_DOCUMENT,
    NODE_SECTION, /* Variant: its level, 1 or 2. Its first child is the heading. */
    NODE_DISPLAY, /* Variant: enum display_type. */
    NODE_LIST,    /* Variant: enum list_type. Holds items. */
    NODE_ITEM,    /* Variant: enum item_style. Its first child may be a tag. */
    NODE_TABLE,   /* Holds rows: see tree/table.h. */
    NODE_ROW,     /* Variant: enum row_type. Holds cells. */
    NODE_CELL,

    /* Leaves. */
    NODE_HEADING,
    NODE_TAG,
    NODE_PARAGRAPH,
    NODE_PREFORMATTED, /* Never wrapped; its lines are separated by NODE_BREAK. */

    /* Spans. The children are all the text that a terminal shows for them. */
    NODE_SPAN,      /* Variant: enum role. */
    NODE_LINK,      /* Variant: enum link_type. */
    NODE_REFERENCE, /* To another page. */
    NODE_EQUATION,  /* The children spell it out on one line. */
    NODE_FIGURE,    /* The children are its labels. A terminal gets no figures. */

    /* Atoms. */
    NODE_TEXT,
    NODE_SPACE,  /* Variant: enum space_type. */
    NODE_MOTION, /* Variant: enum motion_type. */
    NODE_TAB,
    NODE_FIELD,       /* Variant: enum field_part. */
    NODE_BREAK_POINT, /* Variant: enum break_point_type. */
    NODE_BREAK,       /* Variant: enum break_type. */
    NODE_SETTINGS,    /* The leaf's settings change here. */
    NODE_ANCHOR,      /* What follows defines the term in `text`. Variant: enum anchor_strength. */
    NODE_EMBEDDED,    /* From `\!` or `\?`: input that a diversion keeps for later. */
    NODE_KIND_COUNT
};

/* What a main section's heading says that it is about. */
enum section_kind {
    SECTION_KIND_OTHER,
    SECTION_KIND_NAME,
    SECTION_KIND_SYNOPSIS,
    SECTION_KIND_DESCRIPTION,
    SECTION_KIND_ENVIRONMENT,
    SECTION_KIND_FILES,
    SECTION_KIND_OPTIONS,
    SECTION_KIND_EXAMPLES,
};

/* Set by tree/section.h, when the page's meaning is worked out. */
struct section_purpose {
    enum section_kind kind;
    bool gives_names; /* It holds the lines that whatis lists. */
    bool shows_usage; /* It sums up how the command or function is called. */
};

enum display_type {
    DISPLAY_INDENTED,
    DISPLAY_PARAGRAPH, /* One paragraph, set in. */
    DISPLAY_HANGING,   /* A paragraph whose first line stands out to the left. */
    DISPLAY_LITERAL,   /* Code. */
    DISPLAY_SYNOPSIS   /* A declaration in the synopsis. */
};

enum list_type {
    LIST_DEFINITIONS,
    LIST_BULLETS, /* In these two, each tag holds the marker as a terminal shows it. */
    LIST_NUMBERS,
    LIST_PLAIN,    /* No tags. */
    LIST_SYNOPSIS, /* Each tag is a command, and the body its arguments. */
};

/* Where an item's body starts. */
enum item_style {
    ITEM_BESIDE, /* Beside the tag if that leaves a gap, else below it. */
    ITEM_RUN_ON, /* Beside the tag, pushed right if need be. */
    ITEM_BELOW,
    ITEM_JOINED, /* Wherever the tag ends, as if the two were one leaf. */
};

/* What a span's text is. The mdoc macro of the same meaning is in tree/role.c. */
enum role {
    ROLE_ADDRESS,
    ROLE_ARGUMENT,
    ROLE_AUTHOR,
    ROLE_CITATION,
    ROLE_CITATION_PART,
    ROLE_COMMAND,
    ROLE_CONFIGURATION,
    ROLE_CONSTANT,
    ROLE_DESCRIPTION,
    ROLE_DIRECTIVE,
    ROLE_EMPHASIS,
    ROLE_ENVIRONMENT,
    ROLE_ERROR,
    ROLE_FLAG,
    ROLE_FUNCTION,
    ROLE_HEADER,
    ROLE_LIBRARY,
    ROLE_LINK_ADDRESS, /* Within a link: the address and its brackets, spelt out after the label. */
    ROLE_LITERAL,
    ROLE_MODIFIER,
    ROLE_NAME,
    ROLE_OPTIONAL,
    ROLE_PARAMETER,
    ROLE_PATH,
    ROLE_RETURN_TYPE,
    ROLE_STANDARD,
    ROLE_STRONG,
    ROLE_SYMBOL,
    ROLE_SYSTEM,
    ROLE_TYPE,
    ROLE_VARIABLE,
    ROLE_COUNT
};

enum link_type { LINK_URL, LINK_MAIL, LINK_SECTION };

enum anchor_strength {
    ANCHOR_INFERRED, /* A term of what the page wrote as a tag. */
    ANCHOR_EXPLICIT, /* The page asked for it, or had it as a heading. */
    ANCHOR_IMPLIED,  /* Only the look of its line shows that it is defined here. */
};

/*
 * The space between an inline node and the one before. A line may break at a word or sentence gap.
 */
enum gap { GAP_NONE, GAP_WORD, GAP_SENTENCE, GAP_UNBREAKABLE };

enum node_flag {
    /* Text. Spaces in it are word spaces, unless it is unbreakable. */
    NODE_ASCII = 1 << 0,
    NODE_AFTER_DUMMY =
        1 << 1, /* It follows `\&`, or starts with `\-`: no break at a hyphen there. */
    NODE_KEEPS_WORDS = 1 << 2, /* No hyphen in it is a place to break. */
    NODE_UNBREAKABLE = 1 << 3,

    /* Inline: the first node of an input line, from which tabs are measured. */
    NODE_STARTS_LINE = 1 << 4,

    /* Leaves. */
    NODE_RUNS_ON = 1 << 5, /* No line break comes before it: the body after a tag, say. */
    NODE_HAS_FIRST_INDENT = 1 << 6,

    NODE_UNFILLED = 1 << 7, /* Not code, but its lines are set as they stand. */

    /* Leaves and rows: it defines terms, though the page did not write it as a tag. */
    NODE_IMPLIED = 1 << 15,

    /* Tags. */
    NODE_WIDE_GAP = 1 << 8, /* The body keeps two spaces away, not one, and they never stretch. */
    NODE_MAY_WRAP = 1 << 9, /* The body may start beside it even if it took several lines. */
};

struct link {
    struct slice target;  /* The address, the heading, or the page's name. */
    struct slice section; /* References only; may be empty. */
};

struct node {
    struct node *parent, *next, *child;
    uint8_t kind;    /* enum node_kind */
    uint8_t variant; /* As noted for each kind. */
    uint8_t font;    /* enum font bits, for whatever leaves a mark. */
    uint8_t gap;     /* enum gap */
    uint16_t flags;  /* enum node_flag bits */
    int8_t size;     /* Of the type: in points, above NORMAL_SIZE. */
    struct position position;
    union {
        /* Containers and leaves. */
        struct {
            /*
             * From the parent's margin to this node's. An item's or a section's is that of its
             * body, so its tag or heading starts left of it.
             */
            int indent;
            int space;        /* Blank space above. Negative moves up. */
            int first_indent; /* Leaves: from `indent` to the start of the first line. */
            int need; /* Leaves and tables on paper: with less room left, they start a new page. */
            union {
                const struct settings *settings; /* Leaves and NODE_SETTINGS. */
                struct section_purpose section;
                struct table *table;
                struct row *row;
                struct cell *cell;
            };
        };
        /* Atoms. */
        struct {
            struct slice text; /* For a motion or a tab, what fills it. */
            uint32_t color;
            int amount; /* A distance; for a break, the blank space after it. */
        };
        const struct link *link;     /* Links and references. */
        const struct math *math;     /* Equations: see tree/math.h. */
        const struct figure *figure; /* See base/figure.h. */
    };
};

static inline bool node_is_container(const struct node *node)
{
    return node->kind < NODE_HEADING;
}

static inline bool node_is_leaf(const struct node *node)
{
    return node->kind >= NODE_HEADING && node->kind < NODE_SPAN;
}

static inline bool node_is_span(const struct node *node)
{
    return node->kind >= NODE_SPAN && node->kind < NODE_TEXT;
}

static inline int node_first_indent(const struct node *leaf)
{
    return leaf->flags & NODE_HAS_FIRST_INDENT ? leaf->first_indent : 0;
}

/* NULL if the item has none. */
static inline const struct node *node_item_tag(const struct node *item)
{
    return item->child && item->child->kind == NODE_TAG ? item->child : NULL;
}

/* The first block after the tag, or NULL. */
static inline const struct node *node_item_body(const struct node *item)
{
    return node_item_tag(item) ? item->child->next : item->child;
}

static inline bool node_has_role(const struct node *node, enum role role)
{
    return node->kind == NODE_SPAN && node->variant == role;
}

/*
 * After `.fc # ^`, the input `#a^b#` is a field: it reaches the next tab stop, with padding at each
 * `^`, or at its end if there is none. Says whether blank space may show at this node. In `#a^#`
 * the padding and the end are one place, and only the end counts.
 */
static inline bool node_pads_field(const struct node *node)
{
    if (node->kind != NODE_FIELD)
        return false;
    return node->variant == FIELD_END ||
           (node->variant == FIELD_PADDING && !(node->next && node->next->kind == NODE_FIELD));
}

/* Whether the text before this node and the text from it on are separate words. */
static inline bool node_separates_words(const struct node *node)
{
    if (node->kind == NODE_MOTION)
        return node->variant <= MOTION_ABSOLUTE && node->amount > 0;
    return node->gap || node->kind < NODE_SPAN || node->kind == NODE_SPACE ||
           node->kind == NODE_TAB || node_pads_field(node) || node->kind == NODE_BREAK;
}

static inline struct node *node_create(struct arena *arena, enum node_kind kind, int variant,
                                       struct position position)
{
    struct node *node = arena_allocate(arena, sizeof(*node));
    *node = (struct node){.kind = (uint8_t)kind, .variant = (uint8_t)variant, .position = position};
    return node;
}

/* "section", "text" and so on. */
const char *node_kind_name(enum node_kind kind);

/* The variant in a word, such as "flag" or "bullets"; NULL where the kind has none. */
const char *node_variant_name(const struct node *node);

/* The text below `node` on one line: each run of white space is one space, none at the ends. */
struct slice node_text(struct arena *arena, const struct node *node);

#endif
