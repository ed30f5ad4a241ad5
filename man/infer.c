/* The pass that finds a man page's meaning, and the reading of its NAME section. */
#include "man/infer.h"

#include "base/ascii.h"
#include "tree/walk.h"

/* The start of the dash between names and description, with its end in `*end`; or the length. */
static size_t find_dash(struct slice line, size_t *end, bool needs_spaces)
{
    static const char *const dashes[] = {"---", "--", "-", "–", "—", "−", "‐", "―", "－"};
    for (size_t start = 1; start < line.length; start++) {
        for (size_t i = 0;
             (line.data[start] == '-' || line.data[start] & 0x80) && i < COUNT_OF(dashes); i++) {
            if (!slice_starts_with(slice_drop(line, start), dashes[i]))
                continue;
            *end = start + strlen(dashes[i]);
            const int spaces =
                (line.data[start - 1] == ' ') + (*end == line.length || line.data[*end] == ' ');
            if (needs_spaces ? spaces == 2 : spaces || *end - start > 1)
                return start;
            break;
        }
    }
    return line.length;
}

static void mark_trimmed(struct flat *flat, struct slice text, enum role role)
{
    text = slice_trim(text);
    const size_t start = (size_t)(text.data - flat->text.data);
    if (text.length)
        flat_mark(flat, start, start + text.length, NODE_SPAN, (int)role);
}

/* name, name - description. Either half may be missing, if the line is only part of the whole. */
static bool read_name_line(struct flat *flat, struct slice line, bool needs_dash)
{
    size_t end = 0;
    size_t dash = find_dash(line, &end, true);
    if (dash == line.length)
        dash = find_dash(line, &end, false);
    if (dash == line.length &&
        (needs_dash || (slice_has(slice_trim(line), ' ') && !slice_has(line, ','))))
        return false;
    for (struct slice names = slice_take(line, dash); names.length;)
        mark_trimmed(flat, slice_split(&names, ','), ROLE_NAME);
    if (dash < line.length)
        mark_trimmed(flat, slice_drop(line, end), ROLE_DESCRIPTION);
    return dash < line.length;
}

static bool is_name_list(struct slice text)
{
    while (text.length)
        if (slice_has(slice_trim(slice_split(&text, ',')), ' '))
            return false;
    return true;
}

/* Two spaces take the bytes of each no-break space, which word processors put around dashes. */
static void loosen_spaces(struct buffer *text)
{
    for (size_t i = 0; i + 1 < text->length; i++)
        if (!memcmp(text->data + i, "\u00A0", 2))
            memset(text->data + i, ' ', 2);
}

/* Once there is a description, only a line with a dash of its own adds names. */
static void read_names(struct flat *flat, bool needs_dash, bool *has_description)
{
    loosen_spaces(&flat->text);
    for (struct slice rest = buffer_slice(&flat->text); rest.length;) {
        const struct slice line = slice_split(&rest, '\n');
        size_t end;
        const size_t dash = find_dash(line, &end, true);
        if (!*has_description || (dash < line.length && is_name_list(slice_take(line, dash))))
            *has_description |= read_name_line(flat, line, needs_dash);
    }
}

static bool is_any_of(struct slice heading, const char *const *names)
{
    for (; *names; names++)
        if (slice_starts_caselessly(heading, *names))
            return true;
    return false;
}

static struct surroundings section_surroundings(struct slice heading)
{
    static const char *const synopsis[] = {"SYNOPSIS", "SYNTAX",   "USAGE",     "ÜBERSICHT",
                                           "SINOPSIS", "SINTASSI", "СИНТАКСИС", "ОБЗОР",
                                           "書式",     NULL};
    static const char *const environment[] = {"ENVIRONMENT", "ENVIRONNEMENT", "UMGEBUNG", "ENTORNO",
                                              "AMBIENTE",    "ОКРУЖЕНИЕ",     "環境変数", NULL};
    static const char *const files[] = {"FILES", "FICHIERS", "DATEIEN", "ARCHIVOS",
                                        "ФАЙЛЫ", "ファイル", NULL};
    return (struct surroundings){.in_synopsis = is_any_of(heading, synopsis),
                                 .in_environment = is_any_of(heading, environment),
                                 .in_files = is_any_of(heading, files)};
}

/* Under any other heading, only a line with a dash is taken to give names. */
static const char *const name_headings[] = {"NAME", "NOM",  "NAAM", "NAZWA", "BEZEICHNUNG",
                                            "ИМЯ",  "名前", "名称", NULL};

static bool may_hold_address(const struct node *leaf)
{
    for (const struct node *node = leaf->child; node; node = node->next)
        if (node->kind == NODE_TEXT && slice_has(node->text, '/'))
            return true;
    return false;
}

static void infer_block(struct flat *flat, struct node *block, bool is_first_section,
                        bool wants_all)
{
    const struct slice heading = block->kind == NODE_SECTION && block->child
                                     ? node_text(flat->arena, block->child)
                                     : SLICE("");
    struct surroundings where = section_surroundings(heading);
    /* In whatever language, the first section is taken for NAME unless it is plainly another. */
    const bool holds_names =
        is_first_section && !where.in_synopsis && !slice_is_caseless(heading, "DESCRIPTION");
    bool has_description = false;
    for (struct node *node = block; node;
         node = node_is_leaf(node) ? node_after(node, block) : node_following(node, block)) {
        if (node_is_container(node))
            man_find_lists(flat, node);
        if (!node_is_leaf(node) || node->kind == NODE_HEADING ||
            !(wants_all || holds_names || may_hold_address(node)))
            continue;
        where.is_tag = node->kind == NODE_TAG;
        where.is_code = node->kind == NODE_PREFORMATTED;
        flat_read(flat, node);
        if (holds_names)
            read_names(flat, !is_any_of(heading, name_headings), &has_description);
        if (!flat->findings.count)
            man_find_words(flat, where);
        flat_apply(flat);
    }
}

void man_infer(struct document *document, bool wants_all)
{
    struct arena *arena = &document->context.arena;
    struct flat flat = {.arena = arena, .text = {.arena = arena}, .fonts = {.arena = arena}};
    bool has_seen_section = false;
    for (struct node *block = document->root->child; block; block = block->next) {
        infer_block(&flat, block, block->kind == NODE_SECTION && !has_seen_section, wants_all);
        has_seen_section = has_seen_section || block->kind == NODE_SECTION;
    }
}
