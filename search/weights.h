/*
 * What everything is worth in a search. The command reads these numbers here, and a site's script
 * gets them from search/rules.c. docs/index.md explains how they combine.
 */
#ifndef QUIRE_SEARCH_WEIGHTS_H
#define QUIRE_SEARCH_WEIGHTS_H

#define SEARCH_WEIGHTS(WEIGHT) \
    /* The terms of a question. A word is worth 1, times its rarity. */ \
    WEIGHT(least_rarity, 1.2) /* Of a word that every page has. Each halving adds 1. */ \
    WEIGHT(fading, 0.06)      /* People say the main thing first, so each word counts less. */ \
    WEIGHT(number, 0.3)       /* "10" is mostly an example. */ \
    WEIGHT(ideograph, 0.3)    /* A single one; pairs of them count as words. */ \
    WEIGHT(option, 1.5)       /* "-C", where a page defines it. */ \
    WEIGHT(name, 3)           /* The whole question, where it is a page's name. */ \
    /* What may stand in for a term. */ \
    WEIGHT(synonym, 0.45) /* A word of like meaning. One of the same meaning is worth 1. */ \
    WEIGHT(joined, 0.8)   /* "hostname" for "host name". */ \
    WEIGHT(spelling, 0.7) \
    WEIGHT(completion, 0.7) /* "directory" for "direc", while it is being typed. */ \
    WEIGHT(completions, 8)  /* So many are tried. */ \
    /* A term in a passage. */ \
    WEIGHT(label, 1.3)       /* In the tag of an entry, or the heading above a paragraph. */ \
    WEIGHT(in_name, 1)       /* In a name of the page: the label of its description. */ \
    WEIGHT(late, 0.25)       /* In its text, a word is worth 1 at the start, and falls to this. */ \
    WEIGHT(half_way, 9)      /* It has fallen half way after this many words. */ \
    WEIGHT(repeated, 0.3)    /* The share of that which counts if it is in the label too. */ \
    WEIGHT(neighbours, 0.5)  /* Two terms side by side, as in the question. */ \
    WEIGHT(description, 1.3) /* The factor for the description, which is a passage too. */ \
    WEIGHT(known, 0.3)       /* In choosing what to quote: a term that the description has. */ \
    /* Within one page. An option that has a letter is worth 1. */ \
    WEIGHT(no_letter, 0.6) \
    WEIGHT(other_entry, 0.3) /* An entry that is no option, where nearly all are options. */ \
    WEIGHT(paragraph, 0.28)  /* A passage that is no entry. */ \
    WEIGHT(mentions, 0.12)   /* An option gains this for each doubling of the page's mentions. */ \
    WEIGHT(whole, 0.2)       /* And this if the question has every word of its name. */ \
    WEIGHT(topic, 0.7)       /* A term that the page's name or description has. */ \
    /* A page. */ \
    WEIGHT(digit, 0.11)     /* One step of the weight that a page has stored for a key. */ \
    WEIGHT(passage, 1.4)    /* Its best passage. */ \
    WEIGHT(pairs, 0.6)      /* Each pair of neighbours that it has anywhere. */ \
    WEIGHT(suite_size, 300) /* A tool with more pages than this counts as having this many... */ \
    WEIGHT(crowding, 0.1)   /* ...and its pages lose this much for each doubling beyond. */ \
    WEIGHT(not_installed, 0.92) \
    WEIGHT(finalists, 64)     /* So many of the best pages have their passages scored. */ \
    WEIGHT(likeness, 0.55)    /* The share of their words that near copies have in common. */ \
    WEIGHT(shorter_name, 0.8) /* A copy with this share of the best's score may stand for all. */

struct weights {
#define WEIGHT(name, value) double name;
    SEARCH_WEIGHTS(WEIGHT)
#undef WEIGHT
};

static const struct weights weights = {
#define WEIGHT(name, value) .name = (value),
    SEARCH_WEIGHTS(WEIGHT)
#undef WEIGHT
};

#endif
