#include "sheet/xls.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sheet/compound_file.h"
#include "stream/encoding.h"
#include "stream/unicode.h"

/* The types of record, by their names in MS-XLS. */
enum {
    FORMULA = 0x06,
    END_OF_FILE = 0x0a,
    FILE_PASS = 0x2f,
    CONTINUE = 0x3c,
    CODE_PAGE = 0x42,
    BOUND_SHEET = 0x85,
    MUL_RK = 0xbd,
    R_STRING = 0xd6,
    SST = 0xfc,
    LABEL_SST = 0xfd,
    NUMBER = 0x203,
    LABEL = 0x204,
    BOOL_ERR = 0x205,
    STRING = 0x207,
    RK = 0x27e,
    BOF = 0x809,
};

enum { BIFF8 = 0x600, RECORD_HEADER_BYTES = 4, UTF16_CODE_PAGE = 1200, MAC_CODE_PAGE = 10000 };
enum { IS_WIDE = 1, HAS_PHONETICS = 4, HAS_RUNS = 8 }; /* the flags of a string */

typedef struct {
    const char *name;
    int64_t offset;
    bool hidden;
} Tab;

typedef struct {
    MrpWorkbook *book;
    MrpDiag *diag;
    MrpText stream;
    int type;        /* of the record at hand */
    int64_t at, end; /* in the stream: its next byte, and its end */
    bool overrun;    /* it was too short for what it should hold */
    bool is_biff8;
    char encoding[16]; /* of the strings before BIFF8 */
    MRP_ARRAY(Tab) tabs;
    int row, column; /* of the last cell */
    MrpText text;
} Reader;

static bool next_record(Reader *reader)
{
    int64_t start = reader->end + RECORD_HEADER_BYTES;
    if (start > reader->stream.count)
        return false;
    const char *header = reader->stream.at + reader->end;
    int64_t end = start + (int64_t)mrp_little_endian(header + 2, 2);
    if (end > reader->stream.count)
        return false;
    reader->type = (int)mrp_little_endian(header, 2);
    reader->at = start;
    reader->end = end;
    return true;
}

/* At the end of a record, goes on into a Continue record. */
static bool has_more(Reader *reader)
{
    while (reader->at == reader->end && !reader->overrun)
        reader->overrun = !next_record(reader) || reader->type != CONTINUE;
    return !reader->overrun;
}

static uint64_t take(Reader *reader, int bytes)
{
    uint64_t value = 0;
    for (int i = 0; i < bytes && has_more(reader); i++)
        value |= (uint64_t)(unsigned char)reader->stream.at[reader->at++] << 8 * i;
    return value;
}

static void skip(Reader *reader, uint64_t bytes)
{
    for (; bytes > 0 && has_more(reader); bytes--)
        reader->at++;
}

/* UTF-16, or its low bytes alone. Each Continue record says anew which. */
static void take_unicode(Reader *reader, int count)
{
    enum { HIGH = 0xd800, LOW = 0xdc00, SURROGATE_BITS = 10, FIRST_PAIRED = 0x10000 };
    uint64_t flags = take(reader, 1);
    uint64_t trailer = flags & HAS_RUNS ? 4 * take(reader, 2) : 0;
    trailer += flags & HAS_PHONETICS ? take(reader, 4) : 0;
    for (int i = 0, high = 0; i < count && !reader->overrun; i++) {
        if (reader->at == reader->end)
            flags = take(reader, 1);
        int unit = (int)take(reader, flags & IS_WIDE ? 2 : 1);
        bool is_high = unit >> SURROGATE_BITS == HIGH >> SURROGATE_BITS;
        if (high && unit >> SURROGATE_BITS == LOW >> SURROGATE_BITS)
            unit = FIRST_PAIRED + ((high - HIGH) << SURROGATE_BITS) + (unit - LOW);
        if (!is_high)
            mrp_utf8_add(&reader->text, MRP_MAX(unit, ' '));
        high = is_high ? unit : 0;
    }
    skip(reader, trailer);
}

/* Reads a string into `text`. Its length comes first, in this many bytes. */
static bool take_string(Reader *reader, int length_bytes)
{
    int count = (int)take(reader, length_bytes);
    mrp_text_clear(&reader->text);
    if (reader->is_biff8) {
        take_unicode(reader, count);
        return true;
    }
    const char *bytes = reader->stream.at + reader->at;
    return mrp_text_add_converted(&reader->text, bytes,
                                  (size_t)MRP_MIN(count, reader->end - reader->at),
                                  reader->encoding, reader->book->file, reader->diag);
}

static bool read_shared_strings(Reader *reader)
{
    skip(reader, 4);
    for (uint64_t left = take(reader, 4); left > 0 && !reader->overrun; left--)
        if (!take_string(reader, 2) ||
            !mrp_workbook_share(reader->book, reader->text.at, reader->diag))
            return false;
    return true;
}

static bool read_tab(Reader *reader)
{
    Tab tab = {.offset = (int64_t)take(reader, 4)};
    tab.hidden = (take(reader, 1) & 3) != 0;
    bool is_worksheet = take(reader, 1) == 0;
    if (!take_string(reader, 1))
        return false;
    tab.name = mrp_arena_string(reader->book->arena, reader->text.at);
    if (is_worksheet)
        MRP_PUSH(&reader->tabs, tab);
    return true;
}

static bool read_global_record(Reader *reader)
{
    if (reader->type == FILE_PASS)
        return mrp_fail_encrypted_workbook(reader->book->file, reader->diag);
    int page = reader->type == CODE_PAGE ? (int)take(reader, 2) : UTF16_CODE_PAGE;
    if (page != UTF16_CODE_PAGE)
        snprintf(reader->encoding, sizeof reader->encoding,
                 page == MAC_CODE_PAGE ? "MACINTOSH" : "CP%d", page);
    return reader->type == SST ? read_shared_strings(reader)
                               : reader->type != BOUND_SHEET || read_tab(reader);
}

static double as_double(uint64_t bits)
{
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* An RK number is a whole number or the top of a double, in 30 bits, and may be in hundredths. */
static double take_rk(Reader *reader)
{
    enum { IN_HUNDREDTHS = 1, IS_WHOLE = 2 };
    uint64_t rk = take(reader, 4);
    uint64_t bits = rk & ~(uint64_t)(IN_HUNDREDTHS | IS_WHOLE);
    double value = rk & IS_WHOLE ? (int32_t)bits / 4.0 : as_double(bits << 32);
    return rk & IN_HUNDREDTHS ? value / 100 : value;
}

static bool put_number(Reader *reader, double value)
{
    return mrp_workbook_put_number(reader->book, reader->row, reader->column, value, reader->diag);
}

static bool put_text(Reader *reader, const char *text)
{
    return mrp_workbook_put_text(reader->book, reader->row, reader->column, text, reader->diag);
}

static bool put_truth(Reader *reader, uint64_t value, bool is_error)
{
    static const char *const ERRORS[] = {[0x07] = "#DIV/0!",
                                         [0x0f] = "#VALUE!",
                                         [0x17] = "#REF!",
                                         [0x1d] = "#NAME?",
                                         [0x24] = "#NUM!"};
    if (!is_error)
        return put_text(reader, value ? "TRUE" : "FALSE");
    return put_text(reader, value < MRP_COUNT(ERRORS) && ERRORS[value] ? ERRORS[value] : "#N/A");
}

/* The stored value is a double, or else a NaN that says what it is. Text follows in a String
 * record. */
static bool read_formula(Reader *reader)
{
    enum { IS_TEXT, IS_BOOLEAN, IS_ERROR, IS_EMPTY, NOT_A_NUMBER = 0xffff };
    uint64_t value = take(reader, 8);
    if (value >> 48 != NOT_A_NUMBER)
        return put_number(reader, as_double(value));
    int kind = (int)(value & 0xff);
    if (kind == IS_BOOLEAN || kind == IS_ERROR)
        return put_truth(reader, value >> 16 & 0xff, kind == IS_ERROR);
    return true;
}

static bool read_rk_run(Reader *reader)
{
    enum { RK_CELL_BYTES = 6 };
    bool ok = put_number(reader, take_rk(reader));
    while (ok && reader->end - reader->at > RK_CELL_BYTES) {
        skip(reader, 2);
        reader->column++;
        ok = put_number(reader, take_rk(reader));
    }
    return ok;
}

static bool read_sheet_record(Reader *reader)
{
    int type = reader->type;
    if (type == STRING)
        return take_string(reader, 2) && put_text(reader, reader->text.at);
    if (type != FORMULA && type != MUL_RK && type != RK && type != NUMBER && type != LABEL_SST &&
        type != LABEL && type != R_STRING && type != BOOL_ERR)
        return true;
    reader->row = (int)take(reader, 2);
    reader->column = (int)take(reader, 2);
    skip(reader, 2); /* the cell's format */
    switch (type) {
    case FORMULA:
        return read_formula(reader);
    case MUL_RK:
    case RK:
        return read_rk_run(reader);
    case NUMBER:
        return put_number(reader, as_double(take(reader, 8)));
    case LABEL_SST:
        return mrp_workbook_put_shared(reader->book, reader->row, reader->column,
                                       (int64_t)take(reader, 4), reader->diag);
    case BOOL_ERR: {
        uint64_t value = take(reader, 1);
        return put_truth(reader, value, take(reader, 1) != 0);
    }
    default:
        return take_string(reader, 2) && put_text(reader, reader->text.at);
    }
}

/* Reads the records from the BOF at `offset` to its EOF, but for those of the charts within. */
static bool read_substream(Reader *reader, int64_t offset, bool (*read_record)(Reader *))
{
    reader->end = offset;
    bool starts = next_record(reader) && reader->type == BOF;
    if (starts && offset == 0)
        reader->is_biff8 = take(reader, 2) == BIFF8;
    for (int depth = 1; starts && !reader->overrun && next_record(reader);) {
        depth += (reader->type == BOF) - (reader->type == END_OF_FILE);
        if (depth == 0)
            return mrp_workbook_count_bytes(reader->book, reader->end - offset, reader->diag);
        if (depth == 1 && !read_record(reader))
            return false;
    }
    return mrp_fail_damaged_workbook(reader->book->file, "its records break off", reader->diag);
}

static bool extract(Reader *reader, const MrpText *file)
{
    MrpWhere where = reader->book->file;
    MrpStreamSearch search = mrp_compound_extract(file, "Workbook", &reader->stream);
    if (search == MRP_STREAM_ABSENT)
        search = mrp_compound_extract(file, "Book", &reader->stream);
    if (search == MRP_STREAM_BROKEN)
        return mrp_fail_damaged_workbook(where, "some of its sectors are missing", reader->diag);
    if (search == MRP_STREAM_FOUND)
        return true;
    /* An .xlsx with a password is a compound file too. */
    if (mrp_compound_extract(file, "EncryptedPackage", &reader->stream) != MRP_STREAM_ABSENT)
        return mrp_fail_encrypted_workbook(where, reader->diag);
    return mrp_bad_input(reader->diag, where,
                         "this is a file of Microsoft Office, but not a workbook\n"
                         "copy its table into a spreadsheet");
}

bool mrp_xls_read(MrpWorkbook *book, const MrpText *file, MrpDiag *diag)
{
    Reader reader = {.book = book, .diag = diag, .encoding = "CP1252"};
    bool ok = extract(&reader, file) && read_substream(&reader, 0, read_global_record);
    for (int t = 0; ok && t < reader.tabs.count; t++) {
        const Tab *tab = &reader.tabs.at[t];
        ok = mrp_workbook_start_sheet(book, tab->name, tab->hidden, diag) &&
             read_substream(&reader, tab->offset, read_sheet_record) &&
             mrp_workbook_end_sheet(book, diag);
    }
    free(reader.stream.at);
    free(reader.tabs.at);
    free(reader.text.at);
    return ok;
}
