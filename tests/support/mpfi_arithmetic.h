/* Formulas in MPFI's intervals, which are rounded correctly. See inventory/plain_arithmetic.h.
 * Long doubles carry the ends from one operation to the next. */
#ifndef TESTS_SUPPORT_MPFI_ARITHMETIC_H
#define TESTS_SUPPORT_MPFI_ARITHMETIC_H

#include "inventory/cycle.h"
#include "inventory/ledger.h"

#include <float.h>
#include <mpfi.h>

typedef struct {
    long double low, high;
} real;

typedef struct {
    real value[LW_BASIS_SIZE];
} real_basis;
typedef LW_MOMENT_OF(real) real_moment;
typedef LW_CYCLE_OF(real, LW_POLICY_OF(real), real_moment) real_cycle;
typedef LW_BOOKS_OF(real, 1) real_books;

static inline mpfi_ptr loaded(int slot, real number)
{
    static mpfi_t slots[2];
    if (!slots[slot]->left._mpfr_d)
        mpfi_init2(slots[slot], LDBL_MANT_DIG);
    mpfr_set_ld(&slots[slot]->left, number.low, MPFR_RNDD);
    mpfr_set_ld(&slots[slot]->right, number.high, MPFR_RNDU);
    return slots[slot];
}

static inline real unloaded(mpfi_srcptr number)
{
    return (real){mpfr_get_ld(&number->left, MPFR_RNDD), mpfr_get_ld(&number->right, MPFR_RNDU)};
}

static inline real unary(int (*operation)(mpfi_ptr, mpfi_srcptr), real operand)
{
    mpfi_ptr result = loaded(0, operand);
    operation(result, result);
    return unloaded(result);
}

static inline real binary(int (*operation)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr), real left,
                          real right)
{
    mpfi_ptr result = loaded(0, left);
    operation(result, result, loaded(1, right));
    return unloaded(result);
}

static inline real constant(double number)
{
    return (real){number, number};
}

static inline real basis_function(const real_basis *basis, int id)
{
    return basis->value[id];
}

static inline real plus(real left, real right)
{
    return binary(mpfi_add, left, right);
}

static inline real times(real left, real right)
{
    return binary(mpfi_mul, left, right);
}

static inline real scaled(double factor, real number)
{
    return times(constant(factor), number);
}

static inline real over(real top, real bottom)
{
    return binary(mpfi_div, top, bottom);
}

static inline real square_root(real number)
{
    return unary(mpfi_sqrt, number);
}

static inline real least(real left, real right)
{
    return (real){left.low < right.low ? left.low : right.low,
                  left.high < right.high ? left.high : right.high};
}

#endif
