/*
 * Telling by its spelling, font and place what a word is: a reference, a flag, a path and so on.
 *
 * The flat text is read from left to right. The first byte of a word picks the `find_` functions
 * that are worth trying. One that recognises the word marks it and returns its end; else it
 * returns 0. Plain prose, which is most of a page, is skipped without a look at each word.
 */
#include "base/ascii.h"
#include "base/vector.h"
#include "man/infer.h"

/* The values of errno in POSIX and Linux, without their leading E. */
static const char error_codes[] =
    " 2BIG ACCES ADDRINUSE ADDRNOTAVAIL AFNOSUPPORT AGAIN ALREADY BADE BADF BADFD BADMSG BADR "
    "BADRQC BADSLT BUSY CANCELED CHILD CHRNG COMM"
    " CONNABORTED CONNREFUSED CONNRESET DEADLK DEADLOCK DESTADDRREQ DOM DQUOT EXIST FAULT FBIG "
    "HOSTDOWN HOSTUNREACH HWPOISON IDRM ILSEQ INPROGRESS"
    " INTR INVAL IO ISCONN ISDIR ISNAM KEYEXPIRED KEYREJECTED KEYREVOKED L2HLT L2NSYNC L3HLT L3RST "
    "LIBACC LIBBAD LIBEXEC LIBMAX LIBSCN LNRNG LOOP"
    " MEDIUMTYPE MFILE MLINK MSGSIZE MULTIHOP NAMETOOLONG NETDOWN NETRESET NETUNREACH NFILE NOANO "
    "NOATTR NOBUFS NODATA NODEV NOENT NOEXEC NOKEY NOLCK"
    " NOLINK NOMEDIUM NOMEM NOMSG NONET NOPKG NOPROTOOPT NOSPC NOSR NOSTR NOSYS NOTBLK NOTCONN "
    "NOTDIR NOTEMPTY NOTRECOVERABLE NOTSOCK NOTSUP NOTTY"
    " NOTUNIQ NXIO OPNOTSUPP OVERFLOW OWNERDEAD PERM PFNOSUPPORT PIPE PROTO PROTONOSUPPORT "
    "PROTOTYPE RANGE REMCHG REMOTE REMOTEIO RESTART RFKILL ROFS"
    " SHUTDOWN SOCKTNOSUPPORT SPIPE SRCH STALE STRPIPE TIME TIMEDOUT TOOMANYREFS TXTBSY UCLEAN "
    "UNATCH USERS WOULDBLOCK XDEV XFULL ";

/* The word that is being looked at. */
struct word {
    struct flat *flat;
    struct surroundings where;
    const char *text; /* All the flat text. */
    size_t start;
    unsigned font;
};

static bool is_identifier(char byte)
{
    return ascii_is_alphanumeric(byte) || byte == '_';
}

static inline bool is_name(char byte)
{
    return is_identifier(byte) || byte == '+' || byte == '-' || byte == '.' || byte == ':' ||
           byte == '@';
}

static inline vector_test are_names(vector bytes)
{
    return vector_between(bytes | ('a' ^ 'A'), 'a', 'z') | vector_between(bytes, '0', ':') |
           vector_between(bytes, '-', '.') | (bytes == '+') | (bytes == '@') | (bytes == '_');
}

static bool is_path(char byte)
{
    return (unsigned char)byte > ' ' && !ascii_is_one_of(byte, "\"'`<>(),;|");
}

static bool is_address(char byte)
{
    return byte > ' ' && byte <= '~' && !ascii_is_one_of(byte, "\"`<>{}|\\^");
}

static bool is_printable(char byte)
{
    return (unsigned char)byte > ' ';
}

/* The first offset from `from` on whose byte does not belong, or is not in the word's font. */
static inline size_t run_end(const struct word *word, size_t from, bool (*belongs)(char))
{
    while (belongs(word->text[from]) && (unsigned char)word->flat->fonts.data[from] == word->font)
        from++;
    return from;
}

static size_t end_of_name(const struct word *word)
{
    size_t end = word->start;
    for (; HAVE_VECTORS && end + VECTOR_SIZE <= word->flat->text.length; end += VECTOR_SIZE) {
        const unsigned others =
            vector_bits(~are_names(vector_load(word->text + end)) |
                        (vector_load(word->flat->fonts.data + end) != (uint8_t)word->font));
        if (others)
            return end + vector_first(others);
    }
    return run_end(word, end, is_name);
}

static size_t trim_punctuation(const struct word *word, size_t end, const char *punctuation)
{
    while (end > word->start && ascii_is_one_of(word->text[end - 1], punctuation))
        end--;
    return end;
}

static struct slice part(const struct word *word, size_t start, size_t end)
{
    return (struct slice){word->text + start, end - start};
}

static size_t mark(const struct word *word, size_t end, enum role role)
{
    flat_mark(word->flat, word->start, end, NODE_SPAN, (int)role);
    return end;
}

static size_t find_address(const struct word *word)
{
    const struct slice rest = part(word, word->start, word->flat->text.length);
    if (!slice_starts_with(rest, "https://") && !slice_starts_with(rest, "http://") &&
        !slice_starts_with(rest, "ftp://"))
        return 0;
    size_t end = word->start;
    /* A closing bracket belongs to the address only if the opening one does: http://[::1]. */
    for (int depth = 0; is_address(word->text[end]); end++) {
        depth += ascii_is_one_of(word->text[end], "([") - ascii_is_one_of(word->text[end], ")]");
        if (depth < 0)
            break;
    }
    end = trim_punctuation(word, end, ".,:;!?'");
    const struct slice address = part(word, word->start, end);
    if (address.length <= slice_find(address, '/') + 2)
        return 0;
    flat_mark(word->flat, word->start, end, NODE_LINK, LINK_URL)->link.target =
        arena_copy(word->flat->arena, address);
    return end;
}

/*
 * A name and then "(1)", "(3ssl)" or "(n)". In code, exit(1) is a call and no reference, unless the
 * name is bold or italic and the parenthesis is not.
 */
static size_t find_reference(const struct word *word, size_t name_end)
{
    enum { LONGEST_SECTION = 8 };
    const char *section = word->text + name_end + 1;
    const bool stands_out = (unsigned char)word->flat->fonts.data[name_end] != word->font &&
                            word->font & FONT_BOLD_ITALIC;
    size_t length = 1;
    if (!ascii_is_one_of(section[0], stands_out ? "0123456789nl" : "123456789"))
        return 0;
    while (ascii_is_digit(section[0]) && length < LONGEST_SECTION &&
           (ascii_is_letter(section[length]) || (length > 1 && ascii_is_digit(section[length]))))
        length++;
    if (section[length] != ')' ||
        (!stands_out &&
         (word->where.is_code || word->font & FONT_MONOSPACE || name_end - word->start < 2)))
        return 0;
    struct arena *arena = word->flat->arena;
    flat_mark(word->flat, word->start, name_end + length + 2, NODE_REFERENCE, 0)->link =
        (struct link){arena_copy(arena, part(word, word->start, name_end)),
                      arena_copy(arena, (struct slice){section, length})};
    return name_end + length + 2;
}

/* A reference, or a function: "open()" in bold or italics, or a bold name in the synopsis. */
static size_t find_call(const struct word *word, size_t name_end)
{
    const size_t end = find_reference(word, name_end);
    if (end)
        return end;
    const bool is_function =
        word->text[name_end + 1] == ')'
            ? word->font != FONT_ROMAN
            : word->where.section == SECTION_KIND_SYNOPSIS && word->font & FONT_BOLD;
    return is_function && !slice_has(part(word, word->start, name_end), '-')
               ? mark(word, name_end, ROLE_FUNCTION)
               : 0;
}

static bool is_error_code(struct slice name)
{
    enum { LONGEST = 20 };
    char spaced[LONGEST + 2] = " ";
    if (name.data[0] != 'E' || name.length > LONGEST)
        return false;
    memcpy(spaced + 1, name.data + 1, name.length - 1);
    spaced[name.length] = ' ';
    return strstr(error_codes, spaced);
}

/* An error code, an environment variable or a constant: ENOENT, $HOME, O_RDONLY. */
static size_t find_capitals(const struct word *word)
{
    size_t end = word->start;
    while (ascii_is_upper(word->text[end]) || ascii_is_digit(word->text[end]) ||
           word->text[end] == '_')
        end++;
    const struct slice name = part(word, word->start, end);
    if (name.length < 2 || end != run_end(word, word->start, is_identifier))
        return 0;
    if (is_error_code(name))
        return mark(word, end, ROLE_ERROR);
    const bool is_marked = word->font != FONT_ROMAN || word->where.is_tag;
    if (is_marked && (word->where.section == SECTION_KIND_ENVIRONMENT ||
                      (word->start && word->text[word->start - 1] == '$')))
        return mark(word, end, ROLE_ENVIRONMENT);
    return word->font & FONT_BOLD && !word->where.is_code && slice_has(name, '_')
               ? mark(word, end, ROLE_CONSTANT)
               : 0;
}

static bool is_flag(char byte)
{
    return is_identifier(byte) || byte == '-' || byte == '.' || byte == '+';
}

/* The option of `git log -5`, which pages write as "-<number>", or with "number" in italics. */
static size_t find_placeholder(const struct word *word)
{
    size_t end = word->start + 1;
    const bool has_brackets = word->text[end] == '<';
    if (!has_brackets && (word->flat->fonts.data[end] != FONT_ITALIC || word->font == FONT_ITALIC))
        return 0;
    for (end += has_brackets; ascii_is_letter(word->text[end]);)
        end++;
    return ascii_is_letter(word->text[end - 1]) && (!has_brackets || word->text[end] == '>')
               ? mark(word, end + has_brackets, ROLE_FLAG)
               : 0;
}

static size_t find_flag(const struct word *word)
{
    const struct slice rest = part(word, word->start, word->flat->text.length);
    const bool is_expected = word->where.is_tag || word->where.section == SECTION_KIND_SYNOPSIS;
    if (!is_expected && (!(word->font & (FONT_BOLD | FONT_MONOSPACE)) || word->where.is_code))
        return 0;
    const size_t placeholder = word->where.is_tag ? find_placeholder(word) : 0;
    if (placeholder)
        return placeholder;
    const size_t letters = word->start + (slice_starts_with(rest, "--[no-]") ? strlen("--[no-]")
                                          : slice_starts_with(rest, "--")    ? 2
                                                                             : 1);
    if (is_expected && ascii_is_one_of(word->text[letters], "?@#%!") &&
        !is_identifier(word->text[letters + 1]))
        return mark(word, letters + 1, ROLE_FLAG);
    if (!ascii_is_alphanumeric(word->text[letters]) ||
        (ascii_is_digit(word->text[letters]) && !is_expected))
        return 0;
    const size_t end = trim_punctuation(word, run_end(word, letters, is_flag), ".");
    return end > letters ? mark(word, end, ROLE_FLAG) : 0;
}

static size_t find_path(const struct word *word)
{
    const size_t end = trim_punctuation(word, run_end(word, word->start, is_path), ".:");
    const struct slice path = part(word, word->start, end);
    const bool is_marked = (word->font != FONT_ROMAN && !word->where.is_code) ||
                           word->where.section == SECTION_KIND_FILES;
    return is_marked && path.length > 2 &&
                   (slice_starts_with(path, "~/") ||
                    (path.data[0] == '/' && is_identifier(path.data[1])))
               ? mark(word, end, ROLE_PATH)
               : 0;
}

static size_t find_header(struct word word)
{
    size_t end = ++word.start;
    while (is_name(word.text[end]) || word.text[end] == '/')
        end++;
    return word.text[end] == '>' && slice_ends_with(part(&word, word.start, end), ".h")
               ? mark(&word, end, ROLE_HEADER)
               : 0;
}

static size_t find_name(const struct word *word, size_t name_end)
{
    const char first = word->text[word->start];
    size_t end = word->text[name_end] == '(' ? find_call(word, name_end) : 0;
    if (!end && (first == 'h' || first == 'f') && word->text[name_end] == '/')
        end = find_address(word);
    if (!end && ascii_is_upper(first))
        end = find_capitals(word);
    return end;
}

/* Marks the word if it is of any known kind. Returns the offset at which to go on. */
static size_t look_at(const struct word *word)
{
    const char first = word->text[word->start];
    const size_t name_end = is_identifier(first) ? end_of_name(word)
                            : first & 0x80       ? run_end(word, word->start, is_printable)
                                                 : word->start + 1;
    size_t end = 0;
    if (is_identifier(first))
        end = find_name(word, name_end);
    else if (first == '<')
        end = find_header(*word);
    else if (!word->start || !is_name(word->text[word->start - 1]))
        end = first == '-' ? find_flag(word) : first == '/' || first == '~' ? find_path(word) : 0;
    if (!end && word->font == FONT_ITALIC && is_printable(first) &&
        (word->where.is_tag || word->where.section == SECTION_KIND_SYNOPSIS) && word->start)
        end = mark(word, run_end(word, word->start, is_printable), ROLE_ARGUMENT);
    return end ? end : name_end;
}

/*
 * The offset of the next character that gives away a reference "(", a variable "$", a path "/~", a
 * header "<" or an error code "E", or whose font has one of these bits; or else that of the end.
 */
static size_t find_clue(const struct flat *flat, size_t from, uint8_t fonts)
{
    for (; HAVE_VECTORS && from + VECTOR_SIZE <= flat->text.length; from += VECTOR_SIZE) {
        const vector bytes = vector_load(flat->text.data + from);
        const unsigned found = vector_bits(
            (bytes == '(') | (bytes == '$') | (bytes == '/') | (bytes == '<') | (bytes == 'E') |
            (bytes == '~') | (bytes == 0) | ((vector_load(flat->fonts.data + from) & fonts) != 0));
        if (found)
            return from + vector_first(found);
    }
    static const bool is_clue[256] = {['('] = true, ['$'] = true, ['/'] = true, ['<'] = true,
                                      ['E'] = true, ['~'] = true, [0] = true};
    while (!is_clue[(unsigned char)flat->text.data[from]] && !(flat->fonts.data[from] & fonts))
        from++;
    return from;
}

/*
 * Outside tags and the synopsis, roman text and code hold nothing to find but near one of a few
 * characters. Returns the start of the word that has the next of them, or else a change of font.
 */
static size_t skip_prose(const struct word *word)
{
    const char *fonts = word->flat->fonts.data;
    const bool heeds_fonts =
        !word->where.is_code || word->where.section == SECTION_KIND_ENVIRONMENT;
    size_t end = word->start;
    if (word->where.is_tag || word->where.section == SECTION_KIND_SYNOPSIS ||
        (heeds_fonts && fonts[end]))
        return end;
    end = find_clue(word->flat, end, heeds_fonts ? UINT8_MAX : 0);
    if (fonts[end] && heeds_fonts)
        return end;
    while (end > word->start && is_name(word->text[end - 1]))
        end--;
    return end;
}

void man_find_words(struct flat *flat, struct surroundings where)
{
    struct word word = {flat, where, flat->text.data, 0, 0};
    while (word.start < flat->text.length) {
        const bool follows_dollar = word.start && word.text[word.start - 1] == '$';
        if (!follows_dollar && (word.start = skip_prose(&word)) == flat->text.length)
            return;
        word.font = (unsigned char)flat->fonts.data[word.start];
        word.start = look_at(&word);
    }
}
