#define JET_AXES 2
#define JET_ACCOUNT lw_account_jets_2

#include "models/account_jets.h"
