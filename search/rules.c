/* The weights, the fillers, the synonyms and the accented letters, as JSON. */
#include "search/rules.h"

#include "base/json.h"
#include "base/unicode.h"
#include "search/synonyms.h"
#include "search/tally.h"
#include "search/weights.h"
#include "search/words.h"

/* As the source spells them, so that no locale can put a comma in a number. */
static const char weights_as_json[] =
#define WEIGHT(name, value) "\"" #name "\":" #value ","
    SEARCH_WEIGHTS(WEIGHT)
#undef WEIGHT
    ;

static void write_fillers(struct output *output)
{
    for (size_t i = 0; words_filler(i); i++)
        output_format(output, "%s\"%s\"", i ? "," : "", words_filler(i));
}

static void write_synonyms(struct output *output)
{
    struct stemmer english = stemmer_open(SLICE("en"));
    for (size_t i = 0; synonyms_group(i); i++) {
        output_format(output, "%s[%s,", i ? "," : "", synonyms_are_same(i) ? "true" : "false");
        for (struct slice group = slice_of(synonyms_group(i)); group.length;) {
            json_write_string(output, stemmer_stem(&english, slice_split(&group, ' ')));
            output_byte(output, group.length ? ',' : ']');
        }
    }
    stemmer_close(&english);
}

static void write_letters(struct output *output)
{
    const char *separator = "";
    for (uint32_t letter = 0x80; letter < WORD_FIRST_IDEOGRAPH; letter++) {
        const struct slice plain = words_without_accent(letter);
        char bytes[UTF8_MAX_LENGTH];
        if (!plain.length || !unicode_is_letter(letter) || unicode_lower(letter) != letter)
            continue;
        output_format(output, "%s\"%.*s\":\"%.*s\"", separator, (int)utf8_encode(letter, bytes),
                      bytes, SLICE_PRINTF(plain));
        separator = ",";
    }
}

void rules_write(struct output *output)
{
    output_byte(output, '{');
    output_string(output, weights_as_json);
    output_format(output, "\"terms\":%d,\"first_ideograph\":%d,\"far\":%d,\"fillers\":[",
                  QUESTION_TERMS, WORD_FIRST_IDEOGRAPH, TALLY_FAR);
    write_fillers(output);
    output_string(output, "],\"synonyms\":[");
    write_synonyms(output);
    output_string(output, "],\"letters\":{");
    write_letters(output);
    output_string(output, "}}");
}
