/*
 * What the stages of making a site share:
 *
 *   catalogue  lists the pages, and the names that lead to each
 *   survey     compiles every page, for its words and its references
 *   publish    compiles every page again, now that its links are known, and writes the rest
 */
#ifndef QUIRE_SITE_STATE_H
#define QUIRE_SITE_STATE_H

#include "base/buffer.h"
#include "compile.h"
#include "site/manifest.h"
#include "site/site.h"

#include <pthread.h>

enum entry_kind {
    ENTRY_MENTION, /* Only in the page's NAME section, so it has no URL. */
    ENTRY_STUB,
    ENTRY_SYMBOLIC_LINK,
    ENTRY_FILE,
};

/* One name of a page. */
struct site_entry {
    struct slice language, name, section; /* The language is empty unless it is a translation. */
    struct slice path;                    /* In the site, without a suffix: "ru/man1/ls.1". */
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
    const char *source;
    struct site_entry *entry;   /* The name under which it is published. */
    struct site_entry *aliases; /* All its names, that one too. */
    uint64_t stamp;             /* Of its source; after the survey, of what it included. */
    bool is_bad;
    bool is_unsettled; /* It is bad or includes files, so its source alone does not tell all. */

    struct slice description;
    struct link *references;
    size_t reference_count;
    struct site_referrer *referrers;
};

struct site_worker {
    struct site *site;
    struct document document;
    struct arena scratch; /* Emptied after each job. */
    struct buffer bytes;  /* The file being made... */
    struct output output; /* ...and the way to add to it. */
    size_t number;
};

struct site {
    const struct site_request *request;
    struct arena arena; /* While jobs run, only for whoever holds the lock. */
    struct compile_options compile;
    struct slice style, header, footer;
    struct slice base_url; /* Empty, or it ends in a slash. */

    /* Both in the order of the indexes. Mentions are not among the entries. */
    struct {
        struct site_entry *items;
        size_t count, capacity;
    } entries;
    struct {
        struct site_page *items;
        size_t count, capacity;
    } pages;
    struct map by_path, by_name;
    struct map keys; /* The search index. */

    struct manifest manifest;
    int folder, journal; /* Descriptors, or -1. */
    struct site_summary summary;

    struct site_worker *workers;
    size_t worker_count;
    pthread_mutex_t lock;
    _Atomic bool has_failed; /* No more work is worth doing. */
    bool is_incomplete;      /* Some file could not be made. */
};

/* work.c */

typedef void site_job(struct site_worker *worker, size_t job, const void *data);

/* Does the jobs on every core, in no order. With a `stage`, the listener hears of the progress. */
void site_run(struct site *site, const char *stage, size_t count, site_job *job, const void *data);

/* Does one job. If memory runs out, it reports that and the site has failed. */
void site_try(struct site_worker *worker, site_job *job, size_t number, const void *data);

/* Runs `task` with the lock held and the site's arena safe to use. */
void site_lock(struct site *site, void (*task)(struct site *, void *), void *data);

/* Reports what makes the whole site fail. Only the first such thing is reported. */
void site_fail(struct site *site, const char *problem, const char *path, int error);

/* The same for each input that will not do. Not for use while jobs run. */
void site_refuse(struct site *site, const char *problem, const char *path, int error);

/* source.c */

/* Compiles into the worker's document. Returns whether the page is whole. */
bool site_compile(struct site_worker *worker, const struct site_page *page);

uint64_t site_hash(uint64_t hash, struct slice bytes);

/* Appends the bytes of a file within `folder`. Returns an errno: EFBIG well past `most` bytes. */
int site_read(int folder, const char *path, size_t most, struct buffer *bytes);

/* catalogue.c */
void site_catalogue(struct site *site);
struct slice site_path_of(struct arena *arena, const struct site_entry *entry);

/* names.c */

/* Gives a page a name from its NAME section, unless that is taken. */
void site_add_mention(struct site *site, struct site_page *page, struct slice name);

/* After the survey, and before any of the following. It leaves out bad pages. */
void site_index_names(struct site *site);

/* The first of the entries that have this name, in whatever case, or NULL. */
const struct site_entry *site_namesakes(const struct site *site, struct slice name);

/* The page that a reference in a page of this language leads to, or NULL. */
struct site_page *site_resolve(const struct site *site, struct slice language,
                               const struct link *reference);

/* Gives each page its referrers. */
void site_link_pages(struct site *site);
void site_report_broken_links(const struct site *site);

/* survey.c */
void site_survey(struct site *site);

/* Only brings the stamps and verdicts of unsettled pages up to date. */
void site_survey_unsettled(struct site *site);

/* folder.c */

/* For messages: a path within the site, as the user would name it. */
const char *site_full_path(const struct site *site, struct arena *arena, const char *path);

/* Creates and locks the site's folder, and reads its manifest. */
void site_open_folder(struct site *site);

/* Whether all that the manifest lists is there, and of the right size. */
bool site_folder_is_intact(struct site *site);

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

/* Replaces a file in one step. Returns 0 or an errno. */
int site_replace(struct site_worker *worker, const char *path, struct slice bytes);

#define SITE_MANIFEST ".quire-manifest"
#define SITE_PART_PREFIX ".quire-part-"

/* The files that make up the site: page.c, listing.c, search.c and assets.c. */
void site_write_pages(struct site *site);
void site_write_listings(struct site *site);
void site_write_search(struct site *site);
void site_write_assets(struct site *site);

/* Appends the absolute URL of a file, by the base URL. */
void site_append_address(const struct site *site, struct buffer *url, struct slice path,
                         const char *suffix);

/* Of the stylesheet and script that the program carries. */
uint64_t site_assets_stamp(void);

#endif
