/* Among designs of equal energy, looks for the lightest load on the busiest fibre, and then for the
 * fewest wavelength-links. */
#ifndef MRP_BACKUP_BALANCE_H
#define MRP_BACKUP_BALANCE_H

#include "backup/search.h"

/* Makes only moves that keep the energy as it is, or with `may_save` also those that lower it. It
 * never raises the highest load, or overdraws a pool, and it spends at most `work`. */
void mrp_balance(MrpBackupSearch *search, bool may_save, double work);

#endif
