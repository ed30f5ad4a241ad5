/* Calling libstemmer. */
#include "search/stemmer.h"

#include "base/library.h"
#include "base/path.h"
#include "config.h"
#include "search/words.h"
#include "tree/locale.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#if HAVE_STEMMER

#include <libstemmer.h>

struct stemmer_state {
    struct {
        LIBRARY_FUNCTION(sb_stemmer_new);
        LIBRARY_FUNCTION(sb_stemmer_delete);
        LIBRARY_FUNCTION(sb_stemmer_stem);
        LIBRARY_FUNCTION(sb_stemmer_length);
    } library;
    struct sb_stemmer *handle;
};

static bool try_language(struct stemmer *stemmer, struct slice code)
{
    if (code.length != 2)
        return false;
    /* Snowball knows Norwegian Bokmål as plain Norwegian. */
    memcpy(stemmer->language, slice_is(code, "nb") ? "no" : code.data, code.length);
    stemmer->state->handle = stemmer->state->library.sb_stemmer_new(stemmer->language, "UTF_8");
    return stemmer->state->handle;
}

struct stemmer stemmer_open(struct slice locale)
{
    const struct language_tag tag = locale_tag(locale);
    struct slice parts = slice_of(tag.text);
    struct stemmer stemmer = {.state = calloc(1, sizeof(*stemmer.state))};
    if (stemmer.state &&
        library_load(LIBRARY_STEMMER,
                     "sb_stemmer_new\0sb_stemmer_delete\0sb_stemmer_stem\0sb_stemmer_length",
                     &stemmer.state->library, sizeof(stemmer.state->library)) &&
        (try_language(&stemmer, slice_split(&parts, '-')) || try_language(&stemmer, SLICE("en"))))
        return stemmer;
    free(stemmer.state);
    return (struct stemmer){0};
}

void stemmer_close(struct stemmer *stemmer)
{
    if (stemmer->state)
        stemmer->state->library.sb_stemmer_delete(stemmer->state->handle);
    free(stemmer->state);
    *stemmer = (struct stemmer){0};
}

struct slice stemmer_stem(const struct stemmer *stemmer, struct slice word)
{
    enum { SHORTEST_WITH_ENDING = 4 };
    const struct stemmer_state *state = stemmer->state;
    if (!state || word.length < SHORTEST_WITH_ENDING || !words_is_plain(word))
        return word;
    const sb_symbol *stem = state->library.sb_stemmer_stem(
        state->handle, (const sb_symbol *)word.data, (int)word.length);
    const int length = stem ? state->library.sb_stemmer_length(state->handle) : 0;
    return length > 0 ? (struct slice){(const char *)stem, (size_t)length} : word;
}

#else

struct stemmer stemmer_open(struct slice locale)
{
    (void)locale;
    return (struct stemmer){0};
}

void stemmer_close(struct stemmer *stemmer)
{
    (void)stemmer;
}

struct slice stemmer_stem(const struct stemmer *stemmer, struct slice word)
{
    (void)stemmer;
    return word;
}

#endif

struct stemmer stemmer_open_for_tree(const char *tree)
{
    return stemmer_open(path_name(slice_of(tree)));
}

/*
 * Snowball's rules change a little from release to release, and the library does not tell its
 * version. So the signature has a hash of what it makes of some sample words, in several languages.
 */
struct stemmer_signature stemmer_signature_for_tree(const char *tree)
{
    struct stemmer stemmer = stemmer_open_for_tree(tree);
    struct slice samples = SLICE("added emergency evening organization pasted university geologist "
                                 "systeme schuelerinnen bestanden lichamelijke fichiers travaux "
                                 "configuracion divano optionernas файлами ёлки");
    struct stemmer_signature signature = {"none"};
    uint32_t hash = 0;
    while (samples.length) {
        const struct slice stem = stemmer_stem(&stemmer, slice_split(&samples, ' '));
        for (size_t i = 0; i < stem.length; i++)
            hash = hash * 31 + (unsigned char)stem.data[i];
    }
    if (stemmer.state)
        (void)snprintf(signature.text, sizeof(signature.text), "snowball %s %08" PRIx32,
                       stemmer.language, hash);
    stemmer_close(&stemmer);
    return signature;
}
