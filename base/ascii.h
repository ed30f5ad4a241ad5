/* Classes of ASCII characters. Unlike <ctype.h>, these ignore the locale and take any value. */
#ifndef QUIRE_BASE_ASCII_H
#define QUIRE_BASE_ASCII_H

#include <stdbool.h>
#include <string.h>

static inline bool ascii_is_digit(int character)
{
    return character >= '0' && character <= '9';
}

static inline bool ascii_is_upper(int character)
{
    return character >= 'A' && character <= 'Z';
}

static inline bool ascii_is_lower(int character)
{
    return character >= 'a' && character <= 'z';
}

static inline bool ascii_is_letter(int character)
{
    return ascii_is_lower(character | ('a' ^ 'A'));
}

static inline bool ascii_is_alphanumeric(int character)
{
    return ascii_is_letter(character) + ascii_is_digit(character);
}

static inline bool ascii_is_blank(int character)
{
    return character == ' ' || character == '\t';
}

static inline bool ascii_is_one_of(int character, const char *set)
{
    return character > 0 && character < 0x80 && strchr(set, character);
}

static inline char ascii_lower(char character)
{
    return (char)(ascii_is_upper(character) ? character - 'A' + 'a' : character);
}

static inline char ascii_upper(char character)
{
    return (char)(ascii_is_lower(character) ? character - 'a' + 'A' : character);
}

/* The value of a hexadecimal digit, or -1. */
static inline int ascii_hexadecimal(char character)
{
    if (ascii_is_digit(character))
        return character - '0';
    return ascii_is_one_of(ascii_lower(character), "abcdef") ? ascii_lower(character) - 'a' + 10
                                                             : -1;
}

#endif
