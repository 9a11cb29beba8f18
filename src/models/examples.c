#include "models/examples.h"

static const lw_example examples[] = {
    {"weibull-1",
     "model=weibull-credit order_cost=250 holding_cost=1.5 backorder_cost=12 unit_cost=20 "
     "ad_cost=50 truck_cost=100 unit_freight=1.25 decay=0.05 decay_shape=2 fresh_time=2.5 "
     "demand=250 price_slope=0.5 ad_elasticity=0.1 truck_capacity=100 credit_period=0.25 "
     "earn_rate=0.09 charge_rate=0.13 impatience=1.5 markup=1.25 ads=auto weibull_form=literal"
     " partial_payment=yes"},
    {"weibull-1-markup-1.3",
     "model=weibull-credit order_cost=250 holding_cost=1.5 backorder_cost=12 unit_cost=20 "
     "ad_cost=50 truck_cost=100 unit_freight=1.25 decay=0.05 decay_shape=2 fresh_time=2.5 "
     "demand=250 price_slope=0.5 ad_elasticity=0.1 truck_capacity=100 credit_period=0.25 "
     "earn_rate=0.09 charge_rate=0.13 impatience=1.5 markup=1.3 ads=auto weibull_form=literal "
     "partial_payment=yes"},
    {"weibull-1-no-partial",
     "model=weibull-credit order_cost=250 holding_cost=1.5 backorder_cost=12 unit_cost=20 "
     "ad_cost=50 truck_cost=100 unit_freight=1.25 decay=0.05 decay_shape=2 fresh_time=2.5 "
     "demand=250 price_slope=0.5 ad_elasticity=0.1 truck_capacity=100 credit_period=0.25 "
     "earn_rate=0.09 charge_rate=0.13 impatience=1.5 markup=1.25 ads=auto weibull_form=literal"
     " partial_payment=no"},
    {"weibull-2",
     "model=weibull-credit order_cost=250 holding_cost=1.5 backorder_cost=12 unit_cost=20 "
     "ad_cost=50 truck_cost=100 unit_freight=1.15 decay=0.05 decay_shape=2 fresh_time=2.5 "
     "demand=250 price_slope=0.5 ad_elasticity=0.1 truck_capacity=100 credit_period=0.25 "
     "earn_rate=0.09 charge_rate=0.13 impatience=1.5 markup=1.25 ads=auto weibull_form=literal"
     " partial_payment=yes"},
    {"weibull-2-markup-1.3",
     "model=weibull-credit order_cost=250 holding_cost=1.5 backorder_cost=12 unit_cost=20 "
     "ad_cost=50 truck_cost=100 unit_freight=1.15 decay=0.05 decay_shape=2 fresh_time=2.5 "
     "demand=250 price_slope=0.5 ad_elasticity=0.1 truck_capacity=100 credit_period=0.25 "
     "earn_rate=0.09 charge_rate=0.13 impatience=1.5 markup=1.3 ads=auto weibull_form=literal "
     "partial_payment=yes"},
    {"weibull-1-physical",
     "model=weibull-credit order_cost=250 holding_cost=1.5 backorder_cost=12 unit_cost=20 "
     "ad_cost=50 truck_cost=100 unit_freight=1.25 decay=0.05 decay_shape=2 fresh_time=2.5 "
     "demand=250 price_slope=0.5 ad_elasticity=0.1 truck_capacity=100 credit_period=0.25 "
     "earn_rate=0.09 charge_rate=0.13 impatience=1.5 markup=1.25 ads=auto "
     "weibull_form=physical partial_payment=yes"},
    {"trend-1",
     "model=trend-backlog order_cost=500 holding_cost=1 backorder_cost=15 unit_cost=4 "
     "ad_cost=3 decay=0.5 demand=400 price_slope=0.1 ad_elasticity=0.8 impatience=1.5 ads=1 "
     "price=6 demand_trend=2"},
    {"tiered-1",
     "model=tiered-credit order_cost=200 holding_cost=2 unit_cost=20 decay=0.05 fresh_time=0.8"
     " demand=500 price_slope=0.5 ad_elasticity=0.1 credit_period=0.5 earn_rate=0.09 "
     "charge_rate=0.12 ads=10 price=30"},
    {"tiered-2",
     "model=tiered-credit order_cost=200 holding_cost=2 unit_cost=20 decay=0.05 fresh_time=0.6"
     " demand=500 price_slope=0.5 ad_elasticity=0.1 credit_period=0.15 earn_rate=0.09 "
     "charge_rate=0.12 ads=10 price=30"},
    {"tiered-3", "model=tiered-credit order_cost=200 holding_cost=2 unit_cost=20 decay=0.05 "
                 "fresh_time=0.25 demand=1500 price_slope=0.5 ad_elasticity=0.2 credit_period=0.2 "
                 "earn_rate=0.09 charge_rate=0.12 ads=10 price=30"},
    {"tiered-4",
     "model=tiered-credit order_cost=200 holding_cost=1 unit_cost=20 decay=0.05 fresh_time=0.3"
     " demand=1200 price_slope=0.5 ad_elasticity=0.1 credit_period=0.6 earn_rate=0.09 "
     "charge_rate=0.12 ads=10 price=30"},
    {"tiered-5",
     "model=tiered-credit order_cost=200 holding_cost=2 unit_cost=20 decay=0.05 fresh_time=0.1"
     " demand=1700 price_slope=0.5 ad_elasticity=0.2 credit_period=0.4 earn_rate=0.09 "
     "charge_rate=0.12 ads=10 price=30"},
    {"tiered-6",
     "model=tiered-credit order_cost=100 holding_cost=1 unit_cost=20 decay=0.05 fresh_time=0.1"
     " demand=2000 price_slope=0.4 ad_elasticity=0.2 credit_period=0.25 earn_rate=0.09 "
     "charge_rate=0.12 ads=10 price=30"},
    {"salvage-1",
     "model=fresh-salvage order_cost=650 holding_cost=0.5 backorder_cost=6 unit_cost=1.5 "
     "decay=0.1 fresh_time=0.0833 demand=40000 ad_elasticity=0.4 impatience=0.1 ads=150 "
     "price=20 salvage_value=0.08 lost_sale_cost=1.5 price_elasticity=2.5"},
    {"salvage-2",
     "model=fresh-salvage order_cost=650 holding_cost=0.5 backorder_cost=8 unit_cost=0.75 "
     "decay=0.1 fresh_time=0.0833 demand=40000 ad_elasticity=0.4 impatience=0.1 ads=150 "
     "price=20 salvage_value=0.1 lost_sale_cost=2 price_elasticity=2.5"},
    {"salvage-3",
     "model=fresh-salvage order_cost=850 holding_cost=3 backorder_cost=0.5 unit_cost=2.5 "
     "decay=0.2 fresh_time=0.1522 demand=40000 ad_elasticity=0.4 impatience=0.086 ads=150 "
     "price=20 salvage_value=0.08 lost_sale_cost=2 price_elasticity=2.5"},
    {"salvage-4",
     "model=fresh-salvage order_cost=900 holding_cost=1.5 backorder_cost=0.4 unit_cost=0.4 "
     "decay=0.2 fresh_time=0.2586 demand=40000 ad_elasticity=0.4 impatience=0.092 ads=150 "
     "price=20 salvage_value=0.09 lost_sale_cost=2 price_elasticity=2.5"},
    {"inflation-1",
     "model=inflation-credit order_cost=300 holding_cost=1.5 backorder_cost=15 unit_cost=30 "
     "decay=0.05 demand=45 price_slope=0.5 credit_period=60d earn_rate=0.09 charge_rate=0.12 "
     "impatience=1.5 price=45 demand_trend=15 lost_sale_cost=15 inflation=0.05"},
};

#define WRONG_CASE "the paper uses case 1.1 though the takings fall far short of the bill"
#define LOW_HOLDING                                                                                \
    "the paper's profit is more than its own equations give, as if holding cost less"
#define BAD_EQUATION_13                                                                            \
    "the cost reproduces, but the policy comes from equation 13, which has a wrong sign and "      \
    "logarithm"
#define NO_MATCH                                                                                   \
    "the printed stock cannot be reconciled with the printed times, and the paper's cost omits "   \
    "three of its terms"

static const lw_printed_row printed_rows[] = {
    {"weibull-1", "Problem 1", 15, 3.648212, 4.05143, 1000, 1620.335, 0, WRONG_CASE},
    {"weibull-1", "Problem 2", 9, 2.6233, 2.909779, 700, 1248.128, 0, LOW_HOLDING},
    {"weibull-1-no-partial", "Problem 3", 6, 2.5, 2.578789, 600, 1160.843, 0, LOW_HOLDING},
    {"weibull-1-markup-1.3", "Problem 1", 20, 3.869506, 4.361151, 1100, 1998.109, 0,
     WRONG_CASE "; its table says 11 advertisements, but its stock needs 20"},
    {"weibull-1-markup-1.3", "Problem 2", 13, 2.891499, 3.250581, 800, 1598.334, 0, LOW_HOLDING},
    {"weibull-2", "Problem 1", 15, 3.6816, 4.0987, 1010.831, 1620.431, 0, WRONG_CASE},
    {"weibull-2-markup-1.3", "Problem 1", 20, 3.881455, 4.378738, 1104.108, 1998.122, 0,
     WRONG_CASE},
    {"trend-1", "Table 1", 1, 0.6591658, 1.086091, 444.7564, 2549.066, 0, "reproduces"},
    {"tiered-1", "Example 1", 10, 0.3733, 0.3733, 227.9565, 5858.674, 0, "reproduces"},
    {"tiered-2", "Example 2", 10, 0.3838, 0.3838, 234.3826, 4867.141, 0,
     "the policy is right, but equation 17 has a stray square root of 2 in the profit"},
    {"tiered-3", "Example 3", 10, 0.3518, 0.3518, 828.7048, 21134.18, 0,
     "two signs are flipped in its term A2, and the cycle is far from the best"},
    {"tiered-4", "Example 4", 10, 0.2692, 0.2692, 401.595, 15849.12, 0, "reproduces"},
    {"tiered-5", "Example 5", 10, 0.1853, 0.1853, 496.3247, 27423.75, 0,
     "its closed form disagrees with the paper's own Table 1"},
    {"tiered-6", "Example 6", 10, 0.4106, 0.4106, 1301.325, 29011.28, 0,
     "its closed form disagrees with the paper's own Table 1, and the cycle is far from the best"},
    {"salvage-1", "Example 1", 150, 0.3616, 0.7205, 119.15, 1001.02, -2.8520, BAD_EQUATION_13},
    {"salvage-2", "Example 2", 150, 0.4369, 0.7466, 124.16, 968.31, -2.9798, BAD_EQUATION_13},
    {"salvage-3", "Example 3", 150, 0.1522, 1.0197, 164.1, 879.38, 7.6604, BAD_EQUATION_13},
    {"salvage-4", "Example 4", 150, 0.2586, 0.9973, 161.49, 936.51, 3.4699, BAD_EQUATION_13},
    {"inflation-1", "Case 6.1", 1, 0.1643, 1.8436, 79.464, 2396.241, 0, NO_MATCH},
    {"inflation-1", "Case 6.2", 1, 0.1523, 1.7521, 74.72, 2274.737, 0, NO_MATCH},
};

const lw_example *lw_paper_examples(size_t *count)
{
    *count = LW_COUNT(examples);
    return examples;
}

const lw_printed_row *lw_printed_rows(size_t *count)
{
    *count = LW_COUNT(printed_rows);
    return printed_rows;
}
