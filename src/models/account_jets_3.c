#define JET_AXES 3
#define JET_ACCOUNT lw_account_jets_3

#include "models/account_jets.h"
