/* The release, and the newest stream format that it reads and writes. */
#ifndef MRP_BASE_VERSION_H
#define MRP_BASE_VERSION_H

#define MRP_VERSION "0.2.0"

enum { MRP_FORMAT_VERSION = 1 };

#endif
