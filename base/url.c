/* Percent-encoding, and filling in patterns. */
#include "base/url.h"

#include "base/ascii.h"

void url_encode(struct buffer *url, struct slice text, const char *kept)
{
    static const char digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < text.length; i++) {
        const unsigned char byte = (unsigned char)text.data[i];
        if (ascii_is_alphanumeric(byte) || ascii_is_one_of(byte, kept))
            buffer_append_byte(url, text.data[i]);
        else
            buffer_append(url,
                          (struct slice){(char[]){'%', digits[byte >> 4], digits[byte & 15]}, 3});
    }
}

void url_expand(struct buffer *url, struct slice pattern, const struct url_field *fields,
                size_t count)
{
    for (size_t i = 0; i < pattern.length; i++) {
        const struct url_field *field = NULL;
        for (size_t j = 0; j < count && pattern.data[i] == '%' && i + 1 < pattern.length; j++)
            field = fields[j].letter == pattern.data[i + 1] ? &fields[j] : field;
        if (!field) {
            buffer_append_byte(url, pattern.data[i]);
            continue;
        }
        /* At the start of a URL, a colon would make a scheme, and two slashes a host. */
        const bool is_path = field->is_path && !slice_starts_with(field->value, "/");
        url_encode(url, field->value,
                   is_path                             ? "-._~+/"
                   : slice_has(buffer_slice(url), '/') ? URL_KEPT_IN_NAME
                                                       : "-._~+");
        i++;
    }
}
