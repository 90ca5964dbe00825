#include "sheet/xlsx.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "base/caps.h"
#include "base/index.h"
#include "sheet/xml_parser.h"
#include "stream/encoding.h"
#include "stream/unicode.h"

enum { CHUNK_BYTES = 1 << 16 };

/* One part's pointer to another. */
typedef struct {
    const char *type; /* the last word of it, such as "worksheet" */
    const char *path;
} Relation;

typedef struct {
    const char *name, *relation_id;
    bool hidden;
} Tab;

typedef struct {
    int row, column;
    char type[sizeof "inlineStr"];
    bool has_formula, has_value;
} Cell;

typedef struct {
    MrpWorkbook *book;
    zip_t *archive;
    MrpDiag *diag;
    const char *folder; /* that relations start from */
    MrpIndex relation_ids;
    MRP_ARRAY(Relation) relations; /* by the number of the id */
    MRP_ARRAY(Tab) tabs;
    Cell cell;
    bool in_text, in_phonetics;
    MrpText text, attribute;
} Reader;

static bool is(const char *name, const char *wanted)
{
    return strcmp(name, wanted) == 0;
}

static const char *attribute(Reader *reader, const MrpXmlTag *tag, const char *name)
{
    return mrp_xml_tag_attribute(tag, name, &reader->attribute);
}

static const char *keep_attribute(Reader *reader, const MrpXmlTag *tag, const char *name)
{
    return mrp_arena_string(reader->book->arena, attribute(reader, tag, name));
}

static bool fail_zip(const Reader *reader, zip_error_t *error)
{
    int code = zip_error_code_zip(error);
    if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_ENCRNOTSUPP)
        return mrp_fail_encrypted_workbook(reader->book->file, reader->diag);
    return mrp_fail_damaged_workbook(reader->book->file,
                                     code == ZIP_ER_NOZIP   ? "its zip archive has no end"
                                     : code == ZIP_ER_NOENT ? "a part of it is missing"
                                                            : zip_error_strerror(error),
                                     reader->diag);
}

/* The size that the archive states is not believed. */
static bool unpack(Reader *reader, const char *path, MrpText *text)
{
    zip_file_t *file = zip_fopen(reader->archive, path, ZIP_FL_NOCASE);
    if (!file)
        return fail_zip(reader, zip_get_error(reader->archive));
    bool ok = true;
    for (zip_int64_t got = 1; ok && got > 0;) {
        MRP_RESERVE(text, text->count + CHUNK_BYTES);
        got = zip_fread(file, text->at + text->count, CHUNK_BYTES);
        ok = got < 0 ? fail_zip(reader, zip_file_get_error(file))
                     : mrp_workbook_count_bytes(reader->book, got, reader->diag);
        text->count += ok ? (int)got : 0;
    }
    zip_fclose(file);
    return ok;
}

static bool scan_part(Reader *reader, const char *path, MrpXmlScanner scanner)
{
    MrpWorkbook *book = reader->book;
    MrpSource part = {.name = mrp_arena_printf(book->arena, "%s(%.200s)", book->file.file, path)};
    scanner.state = reader;
    bool ok = unpack(reader, path, &part.text);
    bool is_wide = ok && part.text.count > 1 && (unsigned char)part.text.at[0] >= 0xfe;
    mrp_text_add(&part.text, "");
    if (ok && strncmp(part.text.at, "\xef\xbb\xbf", 3) == 0) /* a byte-order mark */
        memset(part.text.at, ' ', 3);
    ok = ok && (!is_wide || mrp_decode_text(&part.text, book->file, reader->diag)) &&
         mrp_xml_scan(&part, &scanner, reader->diag);
    free(part.text.at);
    return ok;
}

static bool start_relation(void *state, const MrpXmlTag *tag)
{
    Reader *reader = state;
    if (!is(tag->name, "Relationship") ||
        mrp_index_add_name(&reader->relation_ids, attribute(reader, tag, "Id")) <
            reader->relations.count)
        return true;
    const char *type = keep_attribute(reader, tag, "Type");
    const char *target = attribute(reader, tag, "Target");
    Relation relation = {strrchr(type, '/') ? strrchr(type, '/') + 1 : type,
                         mrp_arena_printf(reader->book->arena, "%s%s",
                                          *target == '/' ? "" : reader->folder,
                                          target + (*target == '/'))};
    MRP_PUSH(&reader->relations, relation);
    return true;
}

/* Reads the relations of a part, or for "" those of the archive. */
static bool read_relations(Reader *reader, const char *part)
{
    MrpArena *arena = reader->book->arena;
    const char *base = strrchr(part, '/') ? strrchr(part, '/') + 1 : part;
    reader->folder =
        mrp_arena_printf(arena, "%.*s", (int)MRP_MIN(base - part, MRP_MAX_NAME_BYTES), part);
    reader->relations.count = 0;
    mrp_index_free(&reader->relation_ids);
    return scan_part(reader, mrp_arena_printf(arena, "%s_rels/%s.rels", reader->folder, base),
                     (MrpXmlScanner){.start = start_relation});
}

static const char *find_part(const Reader *reader, const char *type)
{
    for (int i = 0; i < reader->relations.count; i++)
        if (is(reader->relations.at[i].type, type))
            return reader->relations.at[i].path;
    return NULL;
}

static bool start_tab(void *state, const MrpXmlTag *tag)
{
    Reader *reader = state;
    if (is(tag->name, "sheet") && *attribute(reader, tag, "id")) {
        Tab tab = {keep_attribute(reader, tag, "name"), keep_attribute(reader, tag, "id")};
        tab.hidden = strstr(attribute(reader, tag, "state"), "idden") != NULL; /* or veryHidden */
        MRP_PUSH(&reader->tabs, tab);
    }
    return true;
}

/* Moves to a place such as AB12. A cell that gives none follows the one before. */
static void move_to(Cell *cell, const char *place)
{
    enum { LETTERS = 26, MOST_LETTERS = 4 };
    int column = 0;
    for (int i = 0; i < MOST_LETTERS && isupper((unsigned char)*place); i++)
        column = column * LETTERS + *place++ - 'A' + 1;
    cell->column = column > 0 ? column - 1 : cell->column + 1;
    int64_t row = 0;
    if (mrp_parse_whole(place, &row))
        cell->row = row > 0 && row < INT32_MAX / 2 ? (int)row - 1 : -1;
}

static bool start_in_cells(void *state, const MrpXmlTag *tag)
{
    Reader *reader = state;
    Cell *cell = &reader->cell;
    if (is(tag->name, "row")) {
        cell->row++;
        move_to(cell, attribute(reader, tag, "r"));
        cell->column = -1;
    } else if (is(tag->name, "c") || is(tag->name, "si")) {
        *cell = (Cell){cell->row, cell->column};
        move_to(cell, attribute(reader, tag, "r"));
        strncpy(cell->type, attribute(reader, tag, "t"), sizeof cell->type - 1);
        mrp_text_clear(&reader->text);
    }
    reader->in_phonetics |= is(tag->name, "rPh");
    reader->in_text = !reader->in_phonetics && (is(tag->name, "v") || is(tag->name, "t"));
    cell->has_formula |= is(tag->name, "f");
    cell->has_value |= reader->in_text;
    return true;
}

static void add_text(void *state, const char *text, size_t length)
{
    Reader *reader = state;
    if (reader->in_text)
        mrp_text_add_bytes(&reader->text, text, length);
}

/* Excel writes a character that XML cannot hold, a line end for one, as _x000D_. */
static const char *unescaped_text(Reader *reader)
{
    enum { ESCAPE_BYTES = sizeof "_x000D_" - 1 };
    MrpText *plain = &reader->attribute;
    mrp_text_clear(plain);
    mrp_text_add(&reader->text, "");
    for (const char *at = reader->text.at; *at;) {
        if (strncmp(at, "_x", 2) == 0 && strspn(at + 2, "0123456789ABCDEF") == 4 && at[6] == '_') {
            mrp_utf8_add(plain, MRP_MAX((int)strtol(at + 2, NULL, 16), ' '));
            at += ESCAPE_BYTES;
        } else {
            mrp_text_add_bytes(plain, at++, 1);
        }
    }
    return plain->at;
}

static bool put_cell(Reader *reader)
{
    const Cell *cell = &reader->cell;
    const char *text = unescaped_text(reader);
    bool is_numeric = !*cell->type || is(cell->type, "n");
    int64_t shared = 0;
    double number = 0;
    if (cell->has_formula && (!cell->has_value || (is_numeric && !*text)))
        text = MRP_NO_STORED_VALUE;
    else if (is(cell->type, "b") && *text)
        text = *text == '0' ? "FALSE" : "TRUE";
    else if (is(cell->type, "s") && mrp_parse_whole(text, &shared))
        return mrp_workbook_put_shared(reader->book, cell->row, cell->column, shared, reader->diag);
    else if (is_numeric && mrp_parse_real(text, &number))
        return mrp_workbook_put_number(reader->book, cell->row, cell->column, number, reader->diag);
    return !*text ||
           mrp_workbook_put_text(reader->book, cell->row, cell->column, text, reader->diag);
}

static bool end_in_sheet(void *state, const char *name)
{
    Reader *reader = state;
    reader->in_text = false;
    reader->in_phonetics &= !is(name, "rPh");
    return !is(name, "c") || put_cell(reader);
}

static bool end_in_strings(void *state, const char *name)
{
    Reader *reader = state;
    reader->in_text = false;
    reader->in_phonetics &= !is(name, "rPh");
    return !is(name, "si") ||
           mrp_workbook_share(reader->book, unescaped_text(reader), reader->diag);
}

static bool read_sheet(Reader *reader, const Tab *tab)
{
    int found = mrp_index_find_name(&reader->relation_ids, tab->relation_id);
    if (found < 0)
        return mrp_fail_damaged_workbook(reader->book->file, "a sheet is missing", reader->diag);
    const Relation *relation = &reader->relations.at[found];
    reader->cell = (Cell){.row = -1};
    return !is(relation->type, "worksheet") || /* a chart */
           (mrp_workbook_start_sheet(reader->book, tab->name, tab->hidden, reader->diag) &&
            scan_part(reader, relation->path,
                      (MrpXmlScanner){NULL, start_in_cells, end_in_sheet, add_text}) &&
            mrp_workbook_end_sheet(reader->book, reader->diag));
}

static bool has_part(const Reader *reader, const char *path)
{
    return zip_name_locate(reader->archive, path, ZIP_FL_NOCASE) >= 0;
}

static bool check_is_xlsx(const Reader *reader)
{
    static const struct {
        const char *part, *what, *cure;
    } OTHERS[] = {
        {"content.xml", "an OpenDocument file (.ods)", MRP_SAVE_AGAIN},
        {"xl/workbook.bin", "a binary workbook (.xlsb)", MRP_SAVE_AGAIN},
        {"Index/Document.iwa", "a file of Apple's Numbers", MRP_SAVE_AGAIN},
        {"word/document.xml", "a Word document", "copy its table into a spreadsheet"},
        {"ppt/presentation.xml", "a PowerPoint file", "copy its table into a spreadsheet"},
        {"visio/document.xml", "a Visio drawing", "list its links in a spreadsheet"},
        {"doc.kml", "a KMZ map", "list its links in a spreadsheet"},
    };
    for (int i = 0; i < MRP_COUNT(OTHERS); i++)
        if (has_part(reader, OTHERS[i].part))
            return mrp_bad_input(reader->diag, reader->book->file,
                                 "this is %s, which mrp does not read\n%s", OTHERS[i].what,
                                 OTHERS[i].cure);
    return has_part(reader, "_rels/.rels") ||
           mrp_bad_input(reader->diag, reader->book->file,
                         "this is a zip archive, and not a workbook\nunzip it, and name its file");
}

static bool read_archive(Reader *reader)
{
    if (!check_is_xlsx(reader) || !read_relations(reader, ""))
        return false;
    const char *workbook = find_part(reader, "officeDocument");
    if (!workbook)
        return mrp_fail_damaged_workbook(reader->book->file, "it lists no sheets", reader->diag);
    bool ok = scan_part(reader, workbook, (MrpXmlScanner){.start = start_tab}) &&
              read_relations(reader, workbook);
    const char *strings = find_part(reader, "sharedStrings");
    if (ok && strings)
        ok = scan_part(reader, strings,
                       (MrpXmlScanner){NULL, start_in_cells, end_in_strings, add_text});
    for (int t = 0; ok && t < reader->tabs.count; t++)
        ok = read_sheet(reader, &reader->tabs.at[t]);
    return ok;
}

bool mrp_xlsx_recognise(const MrpText *bytes)
{
    return bytes->count >= 4 && memcmp(bytes->at, "PK\3\4", 4) == 0;
}

bool mrp_xlsx_read(MrpWorkbook *book, const MrpText *bytes, MrpDiag *diag)
{
    Reader reader = {.book = book, .diag = diag};
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *source = zip_source_buffer_create(bytes->at, (size_t)bytes->count, 0, &error);
    reader.archive = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    bool ok = reader.archive ? read_archive(&reader) : fail_zip(&reader, &error);
    if (reader.archive)
        zip_discard(reader.archive);
    else
        zip_source_free(source);
    zip_error_fini(&error);
    mrp_index_free(&reader.relation_ids);
    free(reader.relations.at);
    free(reader.tabs.at);
    free(reader.text.at);
    free(reader.attribute.at);
    return ok;
}
