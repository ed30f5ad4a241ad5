/* A short table of synonyms. A word finds its group by its stem, so "folders" has one too. */
#include "search/synonyms.h"

#include "search/weights.h"

enum { SAME_GROUPS = 7 };

static const char groups[][40] = {
    /* The first SAME_GROUPS have words that mean the very same. */
    "big large",
    "calculate compute",
    "delete remove erase",
    "folder directory dir",
    "image picture",
    "information info",
    "configuration config",

    "change modify set edit alter",
    "check verify validate test",
    "checksum hash digest",
    "combine merge join concatenate",
    "compare diff difference",
    "configuration settings",
    "create make generate new",
    "disk drive device",
    "download fetch pull",
    "every all each",
    "extract unpack decompress uncompress",
    "find search locate",
    "get retrieve obtain query",
    "ignore skip exclude",
    "information details",
    "language locale",
    "machine host computer system",
    "memory ram",
    "overwrite replace",
    "password passphrase",
    "program command executable",
    "quiet silent suppress",
    "rename move",
    "run execute start launch invoke",
    "save write store",
    "show display print list view report",
    "size length",
    "specific specify given",
    "stop kill terminate",
    "symlink link",
    "text string",
    "undo revert",
    "upload push",
};

const char *synonyms_group(size_t number)
{
    return number < COUNT_OF(groups) ? groups[number] : NULL;
}

bool synonyms_are_same(size_t number)
{
    return number < SAME_GROUPS;
}

static bool has_stem(const struct stemmer *stemmer, struct slice group, struct slice stem)
{
    while (group.length) {
        const struct slice word = slice_split(&group, ' ');
        if (word.data[0] == stem.data[0] && slice_equal(stemmer_stem(stemmer, word), stem))
            return true;
    }
    return false;
}

static void add_for_term(struct question *question, const struct stemmer *stemmer, size_t term)
{
    const struct slice stem =
        arena_copy(question->arena, stemmer_stem(stemmer, question->terms[term].text));
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        const double factor = synonyms_are_same(i) ? 1 : weights.synonym;
        struct slice group = slice_of(groups[i]);
        if (!has_stem(stemmer, group, stem))
            continue;
        while (group.length) {
            const struct slice word = slice_split(&group, ' ');
            if (!has_stem(stemmer, word, stem))
                question_add_form(question, (struct question_form){word, term, factor, false});
        }
    }
}

void synonyms_add(struct question *question, const struct stemmer *english)
{
    for (size_t term = 0; term < question->term_count; term++)
        if (question->terms[term].kind == QUESTION_WORD)
            add_for_term(question, english, term);
}
