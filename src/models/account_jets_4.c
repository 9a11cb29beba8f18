#define JET_AXES 4
#define JET_ACCOUNT lw_account_jets_4

#include "models/account_jets.h"
