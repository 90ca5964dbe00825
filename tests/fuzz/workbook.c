/* Any bytes as a workbook. What is not one already becomes the parts of an .xlsx, split at form
 * feeds, since changes to a zip archive seldom get past its checksums. */
#include <zip.h>

#include "fuzz.h"
#include "import/import.h"

static const char *const PARTS[] = {
    "_rels/.rels",    "xl/workbook.xml", "xl/_rels/workbook.xml.rels",
    "xl/strings.xml", "xl/one.xml",      "xl/two.xml"};

static void pack(const char *text, size_t size, MrpText *bytes)
{
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    zip_source_keep(buffer);
    const char *end = text + size;
    for (int p = 0; p < MRP_COUNT(PARTS); p++) {
        const char *stop = memchr(text, '\f', (size_t)(end - text));
        stop = stop ? stop : end;
        zip_int64_t index = zip_file_add(
            archive, PARTS[p], zip_source_buffer(archive, text, (size_t)(stop - text), 0), 0);
        zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_STORE, 0);
        if (stop == end)
            break;
        text = stop + 1;
    }
    zip_close(archive);
    zip_source_open(buffer);
    char chunk[BUFSIZ];
    for (zip_int64_t got = 0; (got = zip_source_read(buffer, chunk, sizeof chunk)) > 0;)
        mrp_text_add_bytes(bytes, chunk, (size_t)got);
    zip_source_close(buffer);
    zip_source_free(buffer);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    MrpSource source = {.name = "fuzz"};
    MrpStream stream = {0};
    MrpNetwork network = {0};
    MrpDiag diag = {0};
    mrp_text_add_bytes(&source.text, (const char *)data, size);
    if (!mrp_is_workbook(&source)) {
        source.text.count = 0;
        pack((const char *)data, size, &source.text);
    }
    if (mrp_import(&stream, &source, &(MrpImportOptions){.link_km = 100}, &diag)) {
        require(mrp_stream_merge(&stream, &diag) && mrp_network_read(&network, &stream, &diag),
                "an import gives a valid network", &diag);
        require_round_trip(&stream);
    } else {
        require_message(&diag);
    }
    mrp_network_free(&network);
    mrp_stream_free(&stream);
    mrp_source_close(&source);
    return 0;
}
