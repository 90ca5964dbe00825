/* Brings the search for backups within the limits on pools and wavelengths. */
#ifndef MRP_BACKUP_OVERLOAD_H
#define MRP_BACKUP_OVERLOAD_H

#include "backup/search.h"

/* Moves lightpaths off whatever is over its limit. All the calls for one search share one bound on
 * their work. False if it gives up. */
bool mrp_meet_limits(MrpBackupSearch *search);

/* Leaves wavelength assignment a little more room on the fullest fibres. False if it cannot. */
bool mrp_lower_ceiling(MrpBackupSearch *search);

#endif
