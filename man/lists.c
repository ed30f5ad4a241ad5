/* Recognising lists, however a page or its generator spelt them. None of it changes their look. */
#include "base/ascii.h"
#include "base/unicode.h"
#include "man/infer.h"
#include "tree/edit.h"

/* Makes a display into a list of one item, whose tag goes before what the display held. */
static void make_item(struct arena *arena, struct node *display, struct node *tag,
                      enum item_style style)
{
    struct node *item = arena_allocate(arena, sizeof(*item));
    *item = *display;
    item->kind = NODE_ITEM;
    item->variant = (uint8_t)style;
    item->next = NULL;
    tag->kind = NODE_TAG;
    tag->next = display->child;
    node_adopt(item, tag);
    *display = (struct node){.parent = display->parent,
                             .next = display->next,
                             .kind = NODE_LIST,
                             .variant = LIST_DEFINITIONS,
                             .position = item->position};
    node_adopt(display, item);
}

static bool is_motion(const struct node *node)
{
    return node && node->kind == NODE_MOTION && node->variant == MOTION_RELATIVE &&
           !node->text.length;
}

/*
 * For a bullet or a number, DocBook and asciidoctor move left out of an indented paragraph, set the
 * marker, and move back:
 *
 *     .RS 4
 *     \h'-04'\(bu\h'+03'The text of the item.
 *     .RE
 *
 * scdoc moves back as far after "1." as after a bullet, and so ends up right of the margin. That
 * motion stays in the tag.
 */
static void convert_marked_paragraph(struct arena *arena, struct node *display)
{
    enum { LONGEST_OVERSHOOT = 3 };
    struct node *paragraph = display->child;
    if (!paragraph || paragraph->kind != NODE_PARAGRAPH || paragraph->indent || paragraph->flags ||
        !is_motion(paragraph->child))
        return;
    const struct node *out = paragraph->child;
    struct node *last = NULL;
    size_t width = 0;
    for (struct node *node = out->next; node && node->kind == NODE_TEXT && !node->gap;
         node = node->next) {
        width += unicode_text_width(node->text);
        last = node;
    }
    struct node *back = last ? last->next : NULL;
    if (!is_motion(back) || back->amount <= 0 || out->amount >= 0)
        return;
    const int64_t overshoot = (int64_t)width * UNITS_PER_EN + back->amount + out->amount;
    if (overshoot < 0 || overshoot > (int64_t)LONGEST_OVERSHOOT * UNITS_PER_EN)
        return;
    struct node *tag = arena_allocate(arena, sizeof(*tag));
    *tag = *paragraph;
    tag->indent = out->amount;
    tag->flags = overshoot ? NODE_IMPLIED : 0;
    paragraph->child = back->next;
    (overshoot ? back : last)->next = NULL;
    node_adopt(tag, out->next);
    paragraph->space = 0;
    paragraph->flags |= NODE_RUNS_ON;
    make_item(arena, display, tag, overshoot ? ITEM_JOINED : ITEM_BESIDE);
}

/*
 * The same generators set a term as a paragraph, with an indented block right below it. A sentence
 * such as "For example:" is often followed by such a block too, and is no term.
 *
 *     .PP
 *     \-\-all
 *     .RS 4
 *     Show everything.
 *     .RE
 */
static bool is_term(struct flat *flat, struct node *paragraph)
{
    const struct node *display = paragraph->next;
    if (paragraph->kind != NODE_PARAGRAPH || paragraph->flags || paragraph->indent ||
        !man_is_shift(display) || display->space || display->indent <= 0)
        return false;
    if (!display->child || display->child->space || display->child->kind != NODE_PARAGRAPH ||
        (paragraph->parent->kind == NODE_ITEM && !paragraph->space))
        return false;
    flat_read(flat, paragraph);
    const struct slice text = buffer_slice(&flat->text);
    const bool is_roman = !flat->fonts.data[text.length - (text.length > 0)];
    const bool is_sentence = slice_has(text, ' ') && is_roman &&
                             ascii_is_one_of(slice_last(text), ":.") &&
                             !slice_ends_with(text, "..");
    return text.length && text.length < LONGEST_TERM && !is_sentence;
}

static void convert_term(struct arena *arena, struct node **link)
{
    struct node *term = *link;
    struct node *display = *link = term->next;
    display->space = term->space;
    term->space = 0;
    term->indent = -display->indent;
    make_item(arena, display, term, ITEM_BELOW);
}

/*
 * Where --help had an option's text on the next line, help2man writes:
 *
 *     .HP
 *     \-\-all
 *     .IP
 *     Show everything.
 */
static bool is_hanging_term(struct flat *flat, const struct node *display)
{
    struct node *paragraph = display->child;
    if (display->kind != NODE_DISPLAY || display->variant != DISPLAY_HANGING || !paragraph ||
        paragraph->kind != NODE_PARAGRAPH || paragraph->next)
        return false;
    flat_read(flat, paragraph);
    const struct slice text = buffer_slice(&flat->text);
    return slice_starts_with(text, "-") && text.length < LONGEST_TERM && !slice_has(text, '\n');
}

static void convert_hanging_term(struct arena *arena, struct node *display)
{
    struct node *term = display->child;
    const struct node *body = display->next;
    display->child = NULL;
    if (body && body->kind == NODE_DISPLAY && body->variant == DISPLAY_PARAGRAPH &&
        body->indent == display->indent && body->child && body->child->kind == NODE_PARAGRAPH &&
        !body->child->space && !(body->child->flags & NODE_RUNS_ON)) {
        display->child = body->child;
        display->child->space = body->space;
        display->next = body->next;
    }
    make_item(arena, display, term, ITEM_BELOW);
}

void man_merge_lists(struct node *list)
{
    struct node *last = list->child;
    for (const struct node *next; (next = list->next) && next->kind == NODE_LIST &&
                                  next->variant == list->variant && next->indent == list->indent;
         list->next = next->next) {
        while (last->next)
            last = last->next;
        last->next = next->child;
    }
    node_adopt(list, list->child);
}

static struct slice tag_text(struct flat *flat, const struct node *item)
{
    if (!item || !item->child || item->child->kind != NODE_TAG)
        return SLICE("");
    flat_read(flat, item->child);
    return slice_trim(buffer_slice(&flat->text));
}

/* The number in "3.", "3)", "(3)" or "[3]"; else 0. */
static int ordinal(struct slice tag)
{
    const size_t first = tag.length && (tag.data[0] == '(' || tag.data[0] == '[');
    int number = 0;
    if (tag.length > 5 || !ascii_is_one_of(slice_last(tag), ".)]"))
        return 0;
    for (size_t i = first; i + 1 < tag.length; i++) {
        if (!ascii_is_digit(tag.data[i]))
            return 0;
        number = number * 10 + tag.data[i] - '0';
    }
    return number;
}

/* The marker of the item before, which decides whether the next goes on with the same list. */
struct run {
    char bullet; /* One of "*-+o", or NUL. */
    int number;  /* 0 if it had none. */
};

/*
 * Tells from an item's tag which kind of list it is in. A tag such as "*" or "o" could as well be a
 * term, so it is a bullet only if a neighbour has the same. Numbers must count up from 1.
 */
static enum list_type classify(struct flat *flat, const struct node *item, struct run *run)
{
    static const char bullets[][4] = {"·", "–", "—", "•", "∙", "⋅", "○", "◦"};
    const struct run before = *run;
    const struct slice tag = tag_text(flat, item);
    *run = (struct run){
        (char)(tag.length == 1 && ascii_is_one_of(tag.data[0], "*-+o") ? tag.data[0] : '\0'),
        ordinal(tag)};
    if (slice_last(tag) & 0x80 && SLICE_IS_AMONG(tag, bullets))
        return LIST_BULLETS;
    if (run->number && run->number <= before.number + 1)
        return LIST_NUMBERS;
    run->number = 0;
    if (!run->bullet)
        return LIST_DEFINITIONS;
    return run->bullet == before.bullet ||
                   slice_equal(tag_text(flat, item->next), (struct slice){&run->bullet, 1})
               ? LIST_BULLETS
               : LIST_DEFINITIONS;
}

/* Splits the list wherever its items change in kind, and returns the last part. */
static struct node *divide(struct flat *flat, struct node *list)
{
    struct run run = {0};
    for (struct node *item = list->child, *previous = NULL; item;
         previous = item, item = item->next) {
        const enum list_type type = classify(flat, item, &run);
        if (previous && (type != list->variant || run.number == 1)) {
            struct node *rest = node_create(flat->arena, NODE_LIST, 0, item->position);
            rest->indent = list->indent;
            rest->child = item;
            previous->next = NULL;
            node_insert_after(list, rest);
            list = rest;
        }
        list->variant = (uint8_t)type;
        item->parent = list;
    }
    return list;
}

void man_find_lists(struct flat *flat, struct node *container)
{
    for (struct node *node = container->child; node; node = node->next)
        if (man_is_shift(node))
            convert_marked_paragraph(flat->arena, node);
        else if (is_hanging_term(flat, node))
            convert_hanging_term(flat->arena, node);
    for (struct node **link = &container->child; *link; link = &(*link)->next)
        if (is_term(flat, *link))
            convert_term(flat->arena, link);
    for (struct node *node = container->child; node; node = node->next) {
        if (node->kind != NODE_LIST || node->variant != LIST_DEFINITIONS)
            continue;
        man_merge_lists(node);
        node = divide(flat, node);
    }
}
