/* File modes, which the page of chmod describes in prose and with no entries. */
#include "base/ascii.h"
#include "explain/state.h"
#include "tree/walk.h"

static bool consists_of(struct slice text, const char *set)
{
    for (size_t i = 0; i < text.length; i++)
        if (!ascii_is_one_of(text.data[i], set))
            return false;
    return text.length;
}

static bool is_symbolic(struct slice word)
{
    return consists_of(word, "ugoa+-=rwxXst,") &&
           (slice_has(word, '+') || slice_has(word, '-') || slice_has(word, '='));
}

/* Whether the operand is "MODE", and not only the value of some option, as in "[-m mode]". */
static bool takes_mode(struct slice synopsis)
{
    for (struct slice before = {0}; synopsis.length;) {
        const struct slice word = slice_split(&synopsis, ' ');
        if ((slice_is_caseless(word, "mode") || slice_starts_caselessly(word, "mode[")) &&
            (!slice_has(before, '-') || slice_has(before, ']')))
            return true;
        before = word;
    }
    return false;
}

/* Whether the character is set off from the text around it, as in "the owner (u)". */
static bool names_character(const struct node *paragraph, char character)
{
    for (const struct node *node = paragraph; node; node = node_following(node, paragraph))
        if (node->kind == NODE_TEXT && node->font && node->text.length == 1 &&
            node->text.data[0] == character &&
            !(node->next && node->next->kind == NODE_TEXT && node->next->font == node->font &&
              !node->next->gap))
            return true;
    return false;
}

/* The first paragraph that names the character; or with a NUL, that speaks of octal digits. */
static const struct node *find_paragraph(struct arena *arena, const struct node *root,
                                         char character)
{
    for (const struct node *node = root; node;
         node = node_is_leaf(node) ? node_after(node, root) : node_following(node, root)) {
        if (node->kind != NODE_PARAGRAPH || node->parent->kind != NODE_SECTION ||
            node->parent->section.kind == SECTION_KIND_SYNOPSIS)
            continue;
        const struct slice text = character ? SLICE("") : node_text(arena, node);
        if (character ? names_character(node, character)
                      : slice_contains(text, SLICE("octal digit")) ||
                            slice_contains(text, SLICE("absolute mode")))
            return node;
    }
    return NULL;
}

bool command_read_mode(struct command *command, struct slice word)
{
    const struct layer *layer = command_layer(command);
    const struct known_page *page = layer->scope.page;
    const bool is_octal = consists_of(word, "01234567");
    if (layer->scope.entry || !(is_octal || is_symbolic(word)) || !takes_mode(page->synopsis))
        return false;
    struct note *note = NULL;
    for (size_t i = 0; i < (is_octal ? 1 : word.length); i++) {
        const struct slice term = {word.data + i, 1};
        const struct known_entry *entry = is_octal ? NULL : scope_find(&layer->scope, term);
        const struct node *paragraph =
            entry || term.data[0] == ','
                ? NULL
                : find_paragraph(command->explainer->arena, page->document.root,
                                 (char)(is_octal ? '\0' : term.data[0]));
        if (entry)
            command_note(command, layer, entry, term);
        if (paragraph && !note)
            note = command_note(command, layer, NULL, word);
        if (paragraph)
            command_pick(command, note, paragraph);
    }
    command->operands++;
    return true;
}
