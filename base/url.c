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

#define KEPT_IN_WHOLE "-._~:/?#@!$&'()*+,;=%"

/* RFC 3986 allows brackets only around a host that is an IPv6 address: http://[::1]:8080/. */
void url_encode_whole(struct buffer *url, struct slice address)
{
    const size_t open = slice_find(address, '[');
    const size_t close = slice_find(address, ']');
    const size_t authority = slice_find(address, '/') + strlen("//");
    if (authority <= open && open < close && close < address.length &&
        ascii_is_one_of(address.data[open - 1], "/@") && address.data[authority - 1] == '/' &&
        !slice_has(slice_drop(slice_take(address, close), authority), '/')) {
        url_encode(url, slice_take(address, close + 1), KEPT_IN_WHOLE "[]");
        address = slice_drop(address, close + 1);
    }
    url_encode(url, address, KEPT_IN_WHOLE);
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
