#include "stream/encoding.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/caps.h"
#include "stream/unicode.h"

enum { SAMPLE_BYTES = 256, CHUNK_BYTES = 1 << 16, END_OF_FILE_MARK = 0x1a };
enum { FULL_WIDTH_OFFSET = 0xfee0 }; /* from ASCII to its form on East Asian keyboards */

#define READ_WORKBOOK "give a workbook to mrp-topo or mrp-traffic --matrix"
#define SAVE_AS_UTF8 "save it as UTF-8 (in Excel: CSV UTF-8), or convert it with iconv -f CODEPAGE"

static const struct {
    const char *magic, *what, *cure;
} BINARIES[] = {
    {"PK\3\4", "a workbook or a zip archive", READ_WORKBOOK ", or save the sheet as CSV"},
    {"\xd0\xcf\x11\xe0", "an Excel workbook", READ_WORKBOOK ", or save the sheet as CSV"},
    {"%PDF-", "a PDF document", "copy its table into a spreadsheet"},
    {"\x89PNG", "a PNG picture", "list its links in a spreadsheet"},
    {"SQLite format 3", "an SQLite database or a GeoPackage", "export its table as CSV"},
    {"MATLAB 5.0 MAT", "a MATLAB file", "save the matrix as CSV, with writematrix"},
    {"\x93NUMPY", "a NumPy array", "save the matrix as text, with numpy.savetxt"},
    {"\x80\x04\x95", "a Python pickle", "save the graph as GraphML or node-link JSON"},
    {"\x80\x05\x95", "a Python pickle", "save the graph as GraphML or node-link JSON"},
    {"BZh91AY&SY", "packed with bzip2", "pipe it through bzcat"},
    {"\3757zXZ", "packed with xz", "pipe it through xzcat"},
    {"\x28\xb5\x2f\xfd", "packed with zstd", "pipe it through zstdcat"},
};

/* Bytes 0x80 to 0x9f of Windows-1252, with a space where it has none. The rest are Latin-1. */
static const uint_least32_t WINDOWS_1252[] = U"€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

bool mrp_check_file_size(const MrpText *text, MrpWhere file, MrpDiag *diag)
{
    return text->count <= MRP_MAX_FILE_BYTES ||
           mrp_bad_input(diag, file,
                         "larger than the limit of %d MB, unpacked\n"
                         "check that this is the right file, or make it with fewer candidates",
                         MRP_MAX_FILE_BYTES >> 20);
}

static bool starts_with(const MrpText *text, const char *bytes, size_t count)
{
    return (size_t)text->count >= count && memcmp(text->at, bytes, count) == 0;
}

static bool check_not_binary(const MrpText *text, MrpWhere file, MrpDiag *diag)
{
    if (starts_with(text, "\0\0\x27\x0a\0\0\0\0", 8))
        return mrp_bad_input(diag, file,
                             "not text: it is an Esri shapefile\nexport its table of links as CSV");
    for (int i = 0; i < MRP_COUNT(BINARIES); i++)
        if (starts_with(text, BINARIES[i].magic, strlen(BINARIES[i].magic)))
            return mrp_bad_input(diag, file, "not text: it is %s\n%s", BINARIES[i].what,
                                 BINARIES[i].cure);
    return true;
}

/* By its byte-order mark, or else by the zero in every other byte of ASCII in UTF-16. */
static const char *wide_encoding(const MrpText *text)
{
    if (starts_with(text, "\xff\xfe\0\0", 4) || starts_with(text, "\0\0\xfe\xff", 4))
        return "UTF-32";
    if (starts_with(text, "\xff\xfe", 2) || starts_with(text, "\xfe\xff", 2))
        return "UTF-16";
    int sample = MRP_MIN(text->count, SAMPLE_BYTES);
    int zeros[2] = {0, 0};
    for (int i = 0; i < sample; i++)
        zeros[i % 2] += text->at[i] == '\0';
    if (MRP_MIN(zeros[0], zeros[1]) > 0 || 4 * (zeros[0] + zeros[1]) <= sample)
        return NULL;
    return zeros[0] > 0 ? "UTF-16BE" : "UTF-16LE";
}

static bool is_utf8(const char *at)
{
    while (*at)
        if (mrp_utf8_next(&at) < 0)
            return false;
    return true;
}

/* An editor that saves as UTF-8 leaves the declaration alone, so valid UTF-8 overrules it. */
static const char *declared_encoding(const MrpText *text, char name[static 32])
{
    char declaration[SAMPLE_BYTES] = "";
    if (strncmp(text->at, "<?xml", 5) == 0)
        memcpy(declaration, text->at, MRP_MIN(strcspn(text->at, ">"), sizeof declaration - 1));
    const char *key = strstr(declaration, "encoding");
    if (!key || sscanf(key, "encoding%*[ =\"']%31[-_A-Za-z0-9]", name) != 1 ||
        strncasecmp(name, "utf", 3) == 0 || is_utf8(text->at))
        return NULL;
    return strcasecmp(name, "ISO-8859-1") == 0 ? "Windows-1252" : name;
}

bool mrp_text_add_converted(MrpText *text, const char *bytes, size_t count, const char *encoding,
                            MrpWhere file, MrpDiag *diag)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return mrp_bad_input(diag, file, "the encoding %s is unknown\n" SAVE_AS_UTF8, encoding);
    char *in = (char *)bytes;
    size_t left = count;
    bool ok = true;
    while (ok && left > 0) {
        char chunk[CHUNK_BYTES];
        char *out = chunk;
        size_t room = sizeof chunk;
        ok = iconv(converter, &in, &left, &out, &room) != (size_t)-1 || errno == E2BIG ||
             mrp_bad_input(diag, file,
                           "it starts as %s, but is cut short or goes on as something else\n"
                           "copy it again, or save it as UTF-8",
                           encoding);
        mrp_text_add_bytes(text, chunk, sizeof chunk - room);
        ok = ok && mrp_check_file_size(text, file, diag);
    }
    iconv_close(converter);
    return ok;
}

static bool convert(MrpText *text, const char *encoding, MrpWhere file, MrpDiag *diag)
{
    MrpText utf8 = {0};
    bool ok = mrp_text_add_converted(&utf8, text->at, (size_t)text->count, encoding, file, diag);
    free(text->at);
    *text = utf8;
    return ok;
}

typedef struct {
    const char *at, *end;
    MrpText clean;
    MrpWhere where;
    int strays;      /* bytes that are not UTF-8, since the last ASCII one */
    int first_stray; /* the character that the first such byte was taken as, or 0 */
    MrpWhere first_stray_at;
} Cleaner;

static void skip_plain(Cleaner *cleaner)
{
    const char *at = cleaner->at;
    int lines = 0;
    for (; (*at >= ' ' && *at < 0x7f) || *at == '\n' || *at == '\t'; at++)
        lines += *at == '\n';
    cleaner->where.line += lines;
    cleaner->strays = at > cleaner->at ? 0 : cleaner->strays;
    cleaner->at = at;
}

/* Western text seldom has three such bytes in a row, and Cyrillic, Greek or Asian text soon has. */
static bool read_stray_byte(Cleaner *cleaner, int *character, MrpDiag *diag)
{
    int byte = (unsigned char)cleaner->at[-1];
    *character = byte < 0xa0 ? (int)WINDOWS_1252[byte - 0x80] : byte;
    cleaner->strays += mrp_character_class(*character) != MRP_BLANK;
    if (!cleaner->first_stray) {
        cleaner->first_stray = *character;
        cleaner->first_stray_at = cleaner->where;
    }
    return (*character != ' ' && cleaner->strays < 3) ||
           mrp_bad_input(
               diag, cleaner->where,
               "the text is not UTF-8, and does not say which code page it is in\n" SAVE_AS_UTF8);
}

static void warn_of_code_page(const Cleaner *cleaner, const MrpDiag *diag)
{
    MrpText letter = {0};
    mrp_utf8_add(&letter, cleaner->first_stray);
    mrp_warn(diag, cleaner->first_stray_at,
             "the text is not UTF-8: took it as Windows-1252, which gives '%s' here\n"
             "if that is wrong, " SAVE_AS_UTF8,
             letter.at);
    free(letter.at);
}

static void add_visible(MrpText *clean, int character)
{
    int narrow = character - FULL_WIDTH_OFFSET;
    if (narrow > 0 && narrow < 0x7f && (isalnum(narrow) || strchr(".-_", narrow)))
        character = narrow;
    int composed = mrp_is_accent(character) && clean->count > 0
                       ? mrp_compose(clean->at[clean->count - 1], character)
                       : 0;
    clean->count -= composed != 0;
    mrp_utf8_add(clean, composed ? composed : character);
}

void mrp_text_add_clean(MrpText *text, const char *string)
{
    mrp_text_add(text, "");
    while (*string) {
        int character = mrp_utf8_next(&string);
        MrpCharacterClass class = mrp_character_class(character);
        if (class == MRP_VISIBLE)
            add_visible(text, character);
        else if (class != MRP_INVISIBLE)
            mrp_text_add(text, " ");
    }
}

static bool clean_character(Cleaner *cleaner, MrpDiag *diag)
{
    int character = mrp_utf8_next(&cleaner->at);
    if (character < 0 && !read_stray_byte(cleaner, &character, diag))
        return false;
    MrpCharacterClass class = mrp_character_class(character);
    if (class == MRP_CONTROL && (character != END_OF_FILE_MARK || cleaner->at < cleaner->end))
        return mrp_bad_input(diag, cleaner->where,
                             "not plain text: it holds the control character 0x%02x%s\n"
                             "remove it, or check that this is the right file",
                             (unsigned)character, character == 0 ? " (NUL)" : "");
    if (character == '\r') {
        cleaner->at += *cleaner->at == '\n';
        cleaner->where.line++;
        mrp_text_add(&cleaner->clean, "\n");
    } else if (class == MRP_BLANK) {
        mrp_text_add(&cleaner->clean, " ");
    } else if (class == MRP_VISIBLE) {
        add_visible(&cleaner->clean, character);
    }
    return true;
}

static bool clean_text(MrpText *text, MrpWhere file, MrpDiag *diag)
{
    Cleaner cleaner = {
        .at = text->at, .end = text->at + text->count, .where = {file.file, MRP_MAX(file.line, 1)}};
    skip_plain(&cleaner);
    if (cleaner.at == cleaner.end)
        return true;
    bool ok = true;
    mrp_text_add_bytes(&cleaner.clean, text->at, (size_t)(cleaner.at - text->at));
    while (ok && cleaner.at < cleaner.end) {
        ok = clean_character(&cleaner, diag) && mrp_check_file_size(&cleaner.clean, file, diag);
        const char *plain = cleaner.at;
        skip_plain(&cleaner);
        mrp_text_add_bytes(&cleaner.clean, plain, (size_t)(cleaner.at - plain));
    }
    free(text->at);
    *text = cleaner.clean;
    if (ok && cleaner.first_stray)
        warn_of_code_page(&cleaner, diag);
    return ok;
}

/* Text that was copied from a README or a chat comes between two lines of backquotes. */
static void blank_code_fence(char *text)
{
    for (char *fence = text; fence && strncmp(fence, "```", 3) == 0;) {
        memset(fence, ' ', strcspn(fence, "\n"));
        fence = strstr(fence, "\n```");
        fence = fence ? fence + 1 : NULL;
    }
}

bool mrp_decode_text(MrpText *text, MrpWhere file, MrpDiag *diag)
{
    mrp_text_add(text, "");
    char declared[32];
    const char *encoding = wide_encoding(text);
    encoding = encoding ? encoding : declared_encoding(text, declared);
    if (!check_not_binary(text, file, diag) || (encoding && !convert(text, encoding, file, diag)) ||
        !clean_text(text, file, diag))
        return false;
    blank_code_fence(text->at);
    return true;
}
