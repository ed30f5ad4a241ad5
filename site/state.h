/*
 * What the stages of making a site share:
 *
 *   catalogue  lists the pages, and the names that lead to each
 *   recall     takes from the manifest all that is known of the pages that have not changed
 *   survey     compiles the others, for their words and their references
 *   link       finds what each page refers to, what refers to it, and its other editions
 *   publish    compiles and writes the pages in which any of that has changed, and then the rest
 *
 * A fresh site is an update that recalls nothing, so the two cannot drift apart.
 */
#ifndef QUIRE_SITE_STATE_H
#define QUIRE_SITE_STATE_H

#include "base/buffer.h"
#include "compile.h"
#include "manual/publish.h"
#include "search/tally.h"
#include "site/manifest.h"
#include "site/site.h"

#include <pthread.h>

struct outline;

enum entry_kind {
    ENTRY_MENTION, /* Only in the page's NAME section, so it has no URL. */
    ENTRY_STUB,
    ENTRY_SYMBOLIC_LINK,
    ENTRY_FILE,
};

/* One name of a page. */
struct site_entry {
    struct site_collection *collection;
    struct slice language, name, section; /* The language is empty unless it is a translation. */
    struct slice path;                    /* In the site, without a suffix: "2.0/ru/man1/ls.1". */
    uint64_t hash;                        /* Of the path. */
    enum entry_kind kind;
    struct site_page *page;
    struct site_entry *alias;    /* The next name of the same page. */
    struct site_entry *namesake; /* The next with the same name, whatever its case. */
};

struct site_referrer {
    const struct site_page *page;
    struct site_referrer *next;
};

struct site_page {
    uint64_t content; /* A hash of its file and its names, whatever collection it is in. */
    const char *source;
    struct site_entry *entry;   /* The name under which it is published. */
    struct site_entry *aliases; /* All its names, that one too. */
    struct manifest_page *facts;
    const struct manifest_page *earlier; /* The last run's facts, if its source is the same. */
    bool is_bad;
    bool is_kept; /* So are its surroundings: its files stay as they are. */
    struct site_referrer *referrers;
};

/* One release. A site without --collection has just one, with no name. */
struct site_collection {
    struct slice name;
    struct slice prefix;     /* Of its paths: the name and a slash, or nothing. */
    struct site_page *pages; /* A stretch of the site's. A page's number is its place in this. */
    size_t page_count;
    struct map by_name;
    struct manifest_collection facts;
    struct manifest_collection earlier; /* Empty if nothing can be recalled. */
    struct map surveyed;       /* From a page's `content` to what was found in it. See survey.c. */
    struct postings *postings; /* The search index. */
};

struct site_worker {
    struct site *site;
    struct document document;
    struct arena scratch;             /* Emptied after each job. */
    struct arena lasting;             /* Kept until the site is done. */
    struct buffer bytes;              /* The file being made... */
    struct output output;             /* ...and the way to add to it. */
    struct manifest_file **last_file; /* While a page is written: where to link its next file. */
    struct lexicon lexicon;           /* The words that it has met... */
    struct slice language;            /* ...in pages of this language. */
    size_t number;
};

struct site {
    const struct site_request *request;
    struct arena arena; /* While jobs run, only for whoever holds the lock. */
    struct compile_options compile;
    struct publish_rule rule;
    struct slice style, header, footer;
    struct slice base_url; /* Empty, or it ends in a slash. */

    struct {
        struct site_collection *items;
        size_t count, capacity;
    } collections; /* The first is the default. */
    /* Both by collection, and then in the order of the indexes. Mentions are not entries. */
    struct {
        struct site_entry *items;
        size_t count, capacity;
    } entries;
    struct {
        struct site_page *items;
        size_t count, capacity;
    } pages;
    struct map by_path;

    struct manifest manifest;
    int folder, journal; /* Descriptors, or -1. */
    struct site_summary summary;

    struct site_worker *workers;
    size_t worker_count;
    pthread_mutex_t lock;
    _Atomic bool has_failed; /* No more work is worth doing. */
    bool is_incomplete;      /* Some file could not be made. */
};

/* The path without its collection. In the default one, that address leads there too. */
static inline struct slice site_address_of(const struct site_collection *collection,
                                           struct slice path)
{
    return slice_drop(path, collection->prefix.length);
}

static inline bool site_is_default(const struct site *site,
                                   const struct site_collection *collection)
{
    return collection == site->collections.items && collection->name.length;
}

/* work.c */

typedef void site_job(struct site_worker *worker, size_t job, const void *data);

/* Does the jobs on every core, in no order. With a `stage`, the listener hears of the progress. */
void site_run(struct site *site, const char *stage, size_t count, site_job *job, const void *data);

/* Does one job. If memory runs out, it reports that and the site has failed. */
void site_try(struct site_worker *worker, site_job *job, size_t number, const void *data);

void site_tell_progress(struct site *site, const char *stage, size_t done, size_t count);

/* Runs `task` with the lock held and the site's arena safe to use. */
void site_lock(struct site *site, void (*task)(struct site *, void *), void *data);

/* Reports what makes the whole site fail. Only the first such thing is reported. */
void site_fail(struct site *site, const char *problem, const char *path, int error);

/* The same for each input that will not do. Not for use while jobs run. */
void site_refuse(struct site *site, const char *problem, const char *path, int error);

/* source.c */

/* Compiles into the worker's document. Returns whether the page is whole. */
bool site_compile(struct site_worker *worker, const struct site_page *page);

/* The same, and returns the hash for `includes` in its facts. It also sets `is_bad`. */
uint64_t site_examine(struct site_worker *worker, struct site_page *page);

/* Each returns `hash` with more mixed in. They notice accidents, not forgeries. */
uint64_t site_hash(uint64_t hash, struct slice bytes);
uint64_t site_mix(uint64_t hash, uint64_t number);

/* Appends the bytes of a file within `folder`. Returns an errno: EFBIG well past `most` bytes. */
int site_read(int folder, const char *path, size_t most, struct buffer *bytes);

/* collection.c: makes the request's collections, or refuses their names. */
void site_name_collections(struct site *site);

/* After the catalogue: refuses a name that the default collection needs for a language. */
void site_check_collections(struct site *site);

/* The page of the same name in another collection, or NULL. */
const struct site_page *site_edition_in(const struct site_collection *collection,
                                        const struct site_page *page);

/* That of the first later collection to have one, or NULL. */
const struct site_page *site_previous_edition(const struct site *site,
                                              const struct site_page *page);

/* catalogue.c */
void site_catalogue(struct site *site);
struct slice site_path_of(struct arena *arena, const struct site_entry *entry);

/* names.c */

/* After the survey, and before any of the following. It leaves out bad pages. */
void site_index_names(struct site *site);

/* The first of the collection's entries that have this name, in whatever case, or NULL. */
const struct site_entry *site_namesakes(const struct site_collection *collection,
                                        struct slice name);

/* The page that a reference in the page `from` leads to, or NULL. */
struct site_page *site_resolve(const struct site_page *from, const struct link *reference);

/* Gives each page its referrers, and starts its `surroundings` with what it refers to. */
void site_link_pages(struct site *site);
void site_report_broken_links(const struct site *site);

/* recall.c */

/* Sets each page's `earlier`, and its facts from that. Returns whether the site is up to date. */
bool site_recall(struct site *site);

/* After linking: sets `is_kept`, and keeps those pages' files. */
void site_keep_pages(struct site *site);

/* survey.c: finds the facts and the keys of the collection's pages that have no `earlier`. */
void site_survey(struct site *site, struct site_collection *collection);

/* Of several hard links, picks the one under which the page is published. */
void site_choose_name(struct site_page *page, struct slice first_name);

/* folder.c */

/* For messages: a path within the site, as the user would name it. */
const char *site_full_path(const struct site *site, struct arena *arena, const char *path);

/* Creates and locks the site's folder, and reads its manifest. */
void site_open_folder(struct site *site);

/* Sets `is_intact` for each file of the manifest. Returns whether all are. */
bool site_inspect_files(struct site *site);

/* Between these two, files can be made. The second removes those that were not made again. */
void site_begin_changes(struct site *site);
void site_end_changes(struct site *site);

/* file.c: write to the output that the first returns, then name the file with the second. */
struct output *site_begin_file(struct site_worker *worker);
void site_end_file(struct site_worker *worker, struct slice path, const char *suffix);

/* What has been written since site_begin_file. */
struct slice site_file_bytes(struct site_worker *worker);
void site_make_file(struct site_worker *worker, struct slice path, const char *suffix,
                    struct slice bytes);

/* Whether the earlier run's file is intact. The second also keeps it, if so. */
bool site_has_file(struct site_worker *worker, struct slice path, const char *suffix);
bool site_keep_file(struct site_worker *worker, struct slice path, const char *suffix);

/* Whether the file system takes two paths in the site for one, as that of macOS does a and A. */
bool site_is_same_file(const struct site *site, struct slice left, struct slice right);

/* Replaces a file in one step. Returns 0 or an errno. */
int site_replace(struct site_worker *worker, const char *path, struct slice bytes);

#define SITE_CHANGES ".changes"
#define SITE_MANIFEST ".quire-manifest"
#define SITE_PART_PREFIX ".quire-part-"

/* The files that make up the site: page.c, listing.c, search.c and assets.c. */
void site_write_pages(struct site *site);
void site_write_listings(struct site *site);
void site_write_search(struct site *site, struct site_collection *collection);
void site_write_assets(struct site *site);

/*
 * changes.c: writes what changed since the previous edition, and returns a summary. The worker's
 * document must hold the page.
 */
struct slice site_write_changes(struct site_worker *worker, const struct site_page *page,
                                const struct outline *previous);

/* Appends the absolute URL of a file, by the base URL. */
void site_append_address(const struct site *site, struct buffer *url, struct slice path,
                         const char *suffix);

/* Of the stylesheet and script that the program carries. */
uint64_t site_assets_stamp(void);

#endif
