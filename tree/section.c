/* Telling a section's kind from its heading, in the languages into which manuals are translated. */
#include "tree/section.h"

/* A heading need only start with one of these: "ENVIRONMENT VARIABLES" counts too. */
static const struct {
    char start[24];
    enum section_kind kind;
} headings[] = {
    {"NAME", SECTION_KIND_NAME},
    {"NOM", SECTION_KIND_NAME},
    {"NAAM", SECTION_KIND_NAME},
    {"NAZWA", SECTION_KIND_NAME},
    {"BEZEICHNUNG", SECTION_KIND_NAME},
    {"ИМЯ", SECTION_KIND_NAME},
    {"名前", SECTION_KIND_NAME},
    {"名称", SECTION_KIND_NAME},
    {"SYNOPSIS", SECTION_KIND_SYNOPSIS},
    {"SYNTAX", SECTION_KIND_SYNOPSIS},
    {"USAGE", SECTION_KIND_SYNOPSIS},
    {"ÜBERSICHT", SECTION_KIND_SYNOPSIS},
    {"SINOPSIS", SECTION_KIND_SYNOPSIS},
    {"SINTASSI", SECTION_KIND_SYNOPSIS},
    {"СИНТАКСИС", SECTION_KIND_SYNOPSIS},
    {"ОБЗОР", SECTION_KIND_SYNOPSIS},
    {"書式", SECTION_KIND_SYNOPSIS},
    {"ENVIRONMENT", SECTION_KIND_ENVIRONMENT},
    {"ENVIRONNEMENT", SECTION_KIND_ENVIRONMENT},
    {"UMGEBUNG", SECTION_KIND_ENVIRONMENT},
    {"ENTORNO", SECTION_KIND_ENVIRONMENT},
    {"AMBIENTE", SECTION_KIND_ENVIRONMENT},
    {"ОКРУЖЕНИЕ", SECTION_KIND_ENVIRONMENT},
    {"環境変数", SECTION_KIND_ENVIRONMENT},
    {"FILES", SECTION_KIND_FILES},
    {"FICHIERS", SECTION_KIND_FILES},
    {"DATEIEN", SECTION_KIND_FILES},
    {"ARCHIVOS", SECTION_KIND_FILES},
    {"ФАЙЛЫ", SECTION_KIND_FILES},
    {"ファイル", SECTION_KIND_FILES},
    {"OPTION", SECTION_KIND_OPTIONS},
    {"FLAGS", SECTION_KIND_OPTIONS},
    {"OPCIONES", SECTION_KIND_OPTIONS},
    {"OPZIONI", SECTION_KIND_OPTIONS},
    {"ОПЦИИ", SECTION_KIND_OPTIONS},
    {"ПАРАМЕТРЫ", SECTION_KIND_OPTIONS},
    {"オプション", SECTION_KIND_OPTIONS},
    {"EXAMPLE", SECTION_KIND_EXAMPLES},
    {"EXEMPL", SECTION_KIND_EXAMPLES},
    {"BEISPIEL", SECTION_KIND_EXAMPLES},
    {"EJEMPLO", SECTION_KIND_EXAMPLES},
    {"ESEMPI", SECTION_KIND_EXAMPLES},
    {"ПРИМЕР", SECTION_KIND_EXAMPLES},
};

static enum section_kind kind_of(struct slice heading)
{
    if (slice_is_caseless(heading, "DESCRIPTION"))
        return SECTION_KIND_DESCRIPTION;
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        if (slice_starts_caselessly(heading, headings[i].start))
            return headings[i].kind;
    /* "GLOBAL OPTIONS" */
    return slice_ends_with(heading, " OPTIONS") ? SECTION_KIND_OPTIONS : SECTION_KIND_OTHER;
}

/*
 * No table knows every language, but pages agree on the order. So the first section is taken to
 * give the names, and the second to show the use, unless the heading plainly says something else.
 */
static struct section_purpose classify(struct slice heading, size_t number)
{
    const enum section_kind kind = kind_of(heading);
    const bool is_prose = kind == SECTION_KIND_DESCRIPTION;
    return (struct section_purpose){
        .kind = kind,
        .gives_names = number == 1 && !is_prose && kind != SECTION_KIND_SYNOPSIS,
        .shows_usage =
            slice_is_caseless(heading, "SYNOPSIS") || (number == 2 && heading.length && !is_prose),
    };
}

static struct slice heading_of(struct arena *arena, const struct node *section)
{
    return section->child ? node_text(arena, section->child) : SLICE("");
}

/* "NAME" itself, or "NOMBRE" and "NOME" for "NOM"; but not "NAMESPACES" or "NAME RESOLUTION". */
static bool is_only_name(struct slice heading)
{
    enum { LONGEST_ENDING = 3 };
    for (size_t i = 0; headings[i].kind == SECTION_KIND_NAME; i++)
        if (slice_starts_caselessly(heading, headings[i].start))
            return heading.length <= strlen(headings[i].start) + LONGEST_ENDING;
    return false;
}

/* Some pages put a section such as COPYRIGHT above NAME. The usual order then starts at NAME. */
static const struct node *find_start(struct arena *arena, const struct node *root)
{
    const struct node *first = NULL;
    for (const struct node *node = root->child; node; node = node->next) {
        if (node->kind != NODE_SECTION)
            continue;
        const struct slice heading = heading_of(arena, node);
        if (first ? is_only_name(heading) : kind_of(heading) == SECTION_KIND_NAME)
            return node;
        if (!first)
            first = node;
    }
    return first;
}

void sections_classify(struct document *document)
{
    struct arena *arena = &document->context.arena;
    const struct node *start = find_start(arena, document->root);
    size_t number = 0;
    for (struct node *node = document->root->child; node; node = node->next) {
        if (node->kind != NODE_SECTION)
            continue;
        if (number || node == start)
            number++;
        node->section = classify(heading_of(arena, node), number);
    }
}

struct node *section_of_names(const struct node *root)
{
    struct node *node = root->child;
    while (node && !(node->kind == NODE_SECTION && node->section.gives_names))
        node = node->next;
    return node;
}

struct node *section_of_usage(const struct node *root)
{
    struct node *fallback = NULL;
    for (struct node *node = root->child; node; node = node->next) {
        if (node->kind != NODE_SECTION || !node->section.shows_usage)
            continue;
        if (node->section.kind == SECTION_KIND_SYNOPSIS)
            return node;
        fallback = node;
    }
    return fallback;
}
