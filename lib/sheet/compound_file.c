#include "sheet/compound_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Offsets in the header. */
enum {
    SECTOR_SHIFT = 30,
    FAT_SECTOR_COUNT = 44,
    FIRST_DIRECTORY_SECTOR = 48,
    FIRST_MINI_FAT_SECTOR = 60,
    FIRST_DIFAT_SECTOR = 68,
    HEADER_DIFAT = 76,
    HEADER_BYTES = 512,
};

/* Offsets in an entry of the directory, whose entries form a tree. */
enum {
    NAME_BYTES = 64,
    LEFT_SIBLING = 68,
    RIGHT_SIBLING = 72,
    CHILD = 76,
    FIRST_SECTOR = 116,
    STREAM_BYTES = 120,
    ENTRY_BYTES = 128,
};

/* A stream under this size lies in the small sectors of the root entry's stream. */
enum { MINI_CUTOFF = 4096, MINI_SECTOR_BYTES = 64 };
enum { TO_ITS_END = -1 };
static const int64_t END_OF_CHAIN = 0xfffffffe;

typedef struct {
    const char *bytes; /* from sector 0 on */
    int64_t size;
    int sector_bytes;
    MrpText fat; /* the allocation table: the next sector of each */
} Sectors;

static int64_t field(const char *at, int64_t offset)
{
    return (int64_t)mrp_little_endian(at + offset, 4);
}

static bool add_sector(const Sectors *sectors, int64_t sector, int64_t bytes, MrpText *out)
{
    int64_t start = sector * sectors->sector_bytes;
    if (start + bytes > sectors->size || out->count + bytes > sectors->size)
        return false; /* the second also ends a chain that runs in a circle */
    mrp_text_add_bytes(out, sectors->bytes + start, (size_t)bytes);
    return true;
}

static bool read_chain(const Sectors *sectors, int64_t sector, int64_t size, MrpText *out)
{
    while (size == TO_ITS_END ? sector < END_OF_CHAIN : out->count < size) {
        int64_t left = size == TO_ITS_END ? sectors->sector_bytes : size - out->count;
        if (sector >= sectors->fat.count / 4 ||
            !add_sector(sectors, sector, MRP_MIN(left, sectors->sector_bytes), out))
            return false;
        sector = field(sectors->fat.at, 4 * sector);
    }
    return true;
}

/* The header lists the table's first sectors, and a chain of its own lists the rest. */
static bool read_fat(const char *header, Sectors *sectors)
{
    MrpText list = {0};
    mrp_text_add_bytes(&list, header + HEADER_DIFAT, HEADER_BYTES - HEADER_DIFAT);
    int64_t count = field(header, FAT_SECTOR_COUNT);
    bool ok = true;
    for (int64_t next = field(header, FIRST_DIFAT_SECTOR); ok && list.count / 4 < count;) {
        ok = add_sector(sectors, next, sectors->sector_bytes, &list);
        list.count -= 4;
        next = field(list.at, list.count);
    }
    for (int64_t i = 0; ok && i < count; i++)
        ok = add_sector(sectors, field(list.at, 4 * i), sectors->sector_bytes, &sectors->fat);
    free(list.at);
    return ok;
}

static bool has_name(const char *entry, const char *name)
{
    size_t length = strlen(name);
    for (size_t i = 0; i < length; i++)
        if (entry[2 * i + 1] || tolower((unsigned char)entry[2 * i]) != tolower(name[i]))
            return false;
    return mrp_little_endian(entry + NAME_BYTES, 2) == 2 * (length + 1);
}

/* Searches the root's children alone, since an embedded object may hold a workbook of its own. */
static const char *find_entry(const MrpText *directory, const char *name)
{
    int count = directory->count / ENTRY_BYTES;
    MRP_ARRAY(int64_t) queue = {0};
    MRP_PUSH(&queue, field(directory->at, CHILD));
    const char *found = NULL;
    for (int i = 0, visited = 0; i < queue.count && visited < count && !found; i++) {
        if (queue.at[i] >= count)
            continue;
        const char *entry = directory->at + queue.at[i] * ENTRY_BYTES;
        found = has_name(entry, name) ? entry : NULL;
        visited++;
        MRP_PUSH(&queue, field(entry, LEFT_SIBLING));
        MRP_PUSH(&queue, field(entry, RIGHT_SIBLING));
    }
    free(queue.at);
    return found;
}

static bool read_entry(const Sectors *sectors, const char *entry, MrpText *out)
{
    return read_chain(sectors, field(entry, FIRST_SECTOR), field(entry, STREAM_BYTES), out);
}

static bool read_small_entry(const char *header, const Sectors *sectors, const char *root,
                             const char *entry, MrpText *out)
{
    MrpText container = {0};
    Sectors small = {.sector_bytes = MINI_SECTOR_BYTES};
    bool ok = read_entry(sectors, root, &container) &&
              read_chain(sectors, field(header, FIRST_MINI_FAT_SECTOR), TO_ITS_END, &small.fat);
    small.bytes = container.at;
    small.size = container.count;
    ok = ok && read_entry(&small, entry, out);
    free(container.at);
    free(small.fat.at);
    return ok;
}

bool mrp_compound_recognise(const MrpText *file)
{
    return file->count >= 4 && memcmp(file->at, "\xd0\xcf\x11\xe0", 4) == 0;
}

MrpStreamSearch mrp_compound_extract(const MrpText *file, const char *name, MrpText *stream)
{
    const char *header = file->at;
    uint64_t shift = file->count >= HEADER_BYTES ? mrp_little_endian(header + SECTOR_SHIFT, 2) : 0;
    if ((shift != 9 && shift != 12) || file->count < 1 << shift) /* the two sizes that there are */
        return MRP_STREAM_BROKEN;
    int sector_bytes = 1 << shift;
    Sectors sectors = {header + sector_bytes, file->count - sector_bytes, sector_bytes};
    MrpText directory = {0};
    bool ok = read_fat(header, &sectors) &&
              read_chain(&sectors, field(header, FIRST_DIRECTORY_SECTOR), TO_ITS_END, &directory) &&
              directory.count > 0;
    const char *entry = ok ? find_entry(&directory, name) : NULL;
    if (entry)
        ok = field(entry, STREAM_BYTES) < MINI_CUTOFF
                 ? read_small_entry(header, &sectors, directory.at, entry, stream)
                 : read_entry(&sectors, entry, stream);
    free(directory.at);
    free(sectors.fat.at);
    return !ok ? MRP_STREAM_BROKEN : entry ? MRP_STREAM_FOUND : MRP_STREAM_ABSENT;
}
