/* Checking a page's title, section and date. */
#include "flow/prologue.h"

#include "base/ascii.h"
#include "base/clock.h"

static const char months[][12] = {"January",   "February", "March",    "April",
                                  "May",       "June",     "July",     "August",
                                  "September", "October",  "November", "December"};

struct date {
    int year, month, day; /* The last two count from 1. */
};

struct slice prologue_argument(struct flow *flow, const struct roff_call *call, size_t index)
{
    return index < call->count ? roff_argument_text(flow->roff, &call->arguments[index])
                               : SLICE("");
}

void prologue_set_title(struct flow *flow, struct slice title)
{
    bool has_lower_case = false;
    for (size_t i = 0; i < title.length; i++)
        has_lower_case = has_lower_case || ascii_is_lower(title.data[i]);
    if (has_lower_case)
        flow_report(flow, MESSAGE_TITLE_CASE, title);
    if (!title.length)
        flow_report(flow, MESSAGE_TITLE_MISSING, title);
    flow->document->metadata.title = title;
}

/* The digit that starts the suffix of the file's name, a suffix for compression aside; or NUL. */
static char section_of_file(struct slice name)
{
    for (int suffixes = 0; name.length && slice_last(name) != '/' && suffixes < 2; name.length--) {
        if (slice_last(name) != '.')
            continue;
        if (ascii_is_one_of(name.data[name.length], "123456789"))
            return name.data[name.length];
        suffixes++;
    }
    return '\0';
}

void prologue_set_section(struct flow *flow, struct slice section)
{
    const char *file = flow->context->sources.items[roff_position(flow->roff).file].name;
    const char expected = section_of_file(slice_of(file));
    if (!section.length)
        flow_report(flow, MESSAGE_SECTION_MISSING, section);
    else if (expected && ascii_is_one_of(section.data[0], "123456789") &&
             section.data[0] != expected)
        flow_report(flow, MESSAGE_SECTION_MISMATCH, section);
    flow->document->metadata.section = section;
}

static bool take_number(struct slice *text, size_t most_digits, int *number)
{
    size_t digits = 0;
    for (*number = 0;
         digits < text->length && digits < most_digits && ascii_is_digit(text->data[digits]);
         digits++)
        *number = *number * 10 + text->data[digits] - '0';
    *text = slice_drop(*text, digits);
    return digits;
}

static bool take(struct slice *text, const char *prefix)
{
    const bool is_there = slice_starts_with(*text, prefix);
    if (is_there)
        *text = slice_trim(slice_drop(*text, strlen(prefix)));
    return is_there;
}

static bool take_month(struct slice *text, int *month)
{
    const struct slice word = slice_split(text, ' ');
    for (*month = 1; *month <= (int)COUNT_OF(months); ++*month) {
        const char *name = months[*month - 1];
        if (slice_is_caseless(word, name) ||
            slice_is_caseless(word, (char[]){name[0], name[1], name[2], '\0'}))
            return true;
    }
    return false;
}

static bool is_real(struct date date)
{
    return date.month >= 1 && date.month <= 12 && date.day >= 1 && date.day <= 31;
}

/* "July 4, 2017", or "$Mdocdate: July 4 2017 $". */
static bool parse_spelt_date(struct slice text, struct date *date)
{
    const bool is_keyword = take(&text, "$Mdocdate:");
    return take_month(&text, &date->month) && take_number(&text, 2, &date->day) &&
           take(&text, is_keyword ? " " : ",") && take_number(&text, 4, &date->year) &&
           slice_is(slice_trim(text), is_keyword ? "$" : "") && is_real(*date);
}

static bool parse_numeric_date(struct slice text, struct date *date)
{
    return take_number(&text, 4, &date->year) && take(&text, "-") &&
           take_number(&text, 2, &date->month) && take(&text, "-") &&
           take_number(&text, 2, &date->day) && !text.length && is_real(*date);
}

/* By arithmetic, as the C library would first read the time zone's files. */
static int64_t days_since_1970(struct date date)
{
    const int64_t year = date.year - (date.month <= 2);
    const int64_t month = (date.month + 9) % 12;
    return year * 365 + year / 4 - year / 100 + year / 400 + (month * 306 + 5) / 10 + date.day -
           719469;
}

static struct slice spell_date(struct arena *arena, struct date date)
{
    return ARENA_JOIN(arena, slice_of(months[date.month - 1]), SLICE(" "),
                      arena_number(arena, date.day), SLICE(", "), arena_number(arena, date.year));
}

static struct date today(int64_t now)
{
    const struct tm parts = clock_local_time(now);
    return (struct date){parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday};
}

void prologue_set_date(struct flow *flow, struct slice text, int64_t now)
{
    enum { SECONDS_PER_DAY = 86400 };
    struct metadata *metadata = &flow->document->metadata;
    struct date date = {1970, 1, 1};
    metadata->date = text;
    if (!text.length) {
        flow_report(flow, MESSAGE_DATE_MISSING, text);
    } else if (slice_is(text, "$Mdocdate$")) {
        metadata->date = spell_date(flow->arena, today(now));
    } else if (parse_spelt_date(text, &date)) {
        metadata->date = spell_date(flow->arena, date);
        if (text.data[0] != '$' && !slice_equal(text, metadata->date))
            flow_report(flow, MESSAGE_DATE_NORMALIZED, metadata->date);
    } else if (!parse_numeric_date(text, &date)) {
        flow_report(flow, MESSAGE_DATE_INVALID, text);
        return;
    } else if (metadata->language == LANGUAGE_MDOC) {
        flow_report(flow, MESSAGE_DATE_LEGACY, text);
    }
    if (context_wants(flow->context, message_entry(MESSAGE_DATE_FUTURE)->level) &&
        days_since_1970(date) > clock_seconds(now) / SECONDS_PER_DAY + 1)
        flow_report(flow, MESSAGE_DATE_FUTURE, text);
}
