/* The largest inputs that the tools take. mrp(5) lists them under LIMITS. */
#ifndef MRP_BASE_CAPS_H
#define MRP_BASE_CAPS_H

enum {
    MRP_MAX_FILE_BYTES = 256 << 20, /* once unpacked */
    MRP_MAX_LINE_BYTES = 1 << 20,
    MRP_MAX_RECORDS = 5000000,
    MRP_MAX_RECORD_WORDS = 256,
    MRP_MAX_NAME_BYTES = 255,
    MRP_MAX_NODES = 10000,
    MRP_MAX_LINKS = 100000,
    MRP_MAX_GROUPS = 100000,
    MRP_MAX_LINK_KM = 1000000,
    MRP_MAX_LINK_SPANS = 1000,
    MRP_MAX_SPANS = 1000000, /* over all links */
    MRP_MAX_LIGHTPATHS = 1000000,
    MRP_MAX_WAVELENGTH = 10000000,

    /* Other formats than the stream, which their parsers hold as trees of many times the size. */
    MRP_MAX_FOREIGN_BYTES = 32 << 20,
    MRP_MAX_FOREIGN_ITEMS = 1500000, /* cells, values, elements and attributes */
    MRP_MAX_NESTING = 100,
    MRP_MAX_XML_NAMES = 10000, /* different names of elements and attributes */
    MRP_MAX_GML_WORD_BYTES = 1 << 16,

    MRP_MAX_SIMULATED_WAVELENGTHS = 4096,
    MRP_MAX_ERLANGS = 1000000,
};

#endif
