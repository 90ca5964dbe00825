/* One step of the search for backups. It takes a lightpath out of the books, and puts it back on
 * the two circuits among its alternatives that cost least at the current prices. */
#ifndef MRP_BACKUP_STEP_H
#define MRP_BACKUP_STEP_H

#include "backup/search.h"

/* With `explore` it also looks for new circuits. If the working route changes, so does the twin's.
 */
void mrp_search_step(MrpBackupSearch *search, MrpRouting *routing, bool explore);

#endif
