#include "scenario/parameter.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

/* clang-format off */
#define NO_RANGE {0, 1, false}
#define AMOUNT {0, 1e15, false}
#define POSITIVE {0, 1e15, true}
#define DIVISOR {1e-9, 1e15, true} /* an order divided by it must stay finite */
#define TIME {0, 1000, false}
#define POSITIVE_TIME {0, 1000, true}
#define UNLIMITED .fallback = INFINITY
/* clang-format on */

static const lw_parameter parameters[LW_PARAMETER_COUNT] = {
    [LW_MODEL] = {"model", "", "Essentials", LW_KIND_TEXT, "", NO_RANGE,
                  .help = "Which model solves the scenario", .fallback_text = "general"},
    [LW_DEMAND] = {"demand",
                   "a",
                   "Essentials",
                   LW_KIND_RATE,
                   "units a year",
                   {0, 1e30, true},
                   .help = "Units sold, as in 350/week; the intercept or scale if price matters "
                           "and reference_price is unset"},
    [LW_ORDER_COST] = {"order_cost", "K", "Essentials", LW_KIND_NUMBER, "money an order", AMOUNT,
                       .help = "Fixed cost of placing and receiving one order"},
    [LW_UNIT_COST] = {"unit_cost", "c", "Essentials", LW_KIND_NUMBER, "money a unit", AMOUNT,
                      .help = "What you pay for one unit, before any price break"},
    [LW_PRICE] = {"price", "p", "Essentials", LW_KIND_NUMBER, "money a unit", POSITIVE,
                  .help = "Selling price; auto finds the best one. Without it, cost is minimised",
                  .allows_auto = true},
    [LW_HOLDING_COST] = {"holding_cost", "h", "Essentials", LW_KIND_RATE, "money a unit a year",
                         AMOUNT, .help = "Cost of keeping one unit in stock"},
    [LW_HOLDING_RATE] = {"holding_rate",
                         "i",
                         "Essentials",
                         LW_KIND_INTEREST,
                         "share a year",
                         {0, 1000, false},
                         .help = "Cost of keeping stock, as a share of its unit cost, as in 20%"},

    [LW_DECAY] =
        {"decay",
         "alpha",
         "Spoilage",
         LW_KIND_RATE,
         "share a year",
         {0, 1e60, false},
         .help =
             "Share of stock that spoils, as in 3%/day; the Weibull scale if decay_shape is set"},
    [LW_DECAY_SHAPE] = {"decay_shape",
                        "beta",
                        "Spoilage",
                        LW_KIND_NUMBER,
                        "",
                        {0.05, 20, false},
                        .help = "Weibull shape: above 1, old stock spoils faster than new",
                        .fallback = 1,
                        .fallback_text = "1"},
    [LW_FRESH_TIME] = {"fresh_time", "gamma", "Spoilage", LW_KIND_TERM, "time", TIME,
                       .help = "Time after delivery before anything spoils"},
    [LW_SHELF_LIFE] = {"shelf_life", "", "Spoilage", LW_KIND_TERM, "time", POSITIVE_TIME,
                       .help = "A delivery must be sold out within this time", UNLIMITED},
    [LW_SALVAGE_VALUE] = {"salvage_value", "v", "Spoilage", LW_KIND_NUMBER, "money a unit", AMOUNT,
                          .help = "Money recovered for each spoiled unit"},
    [LW_WEIBULL_FORM] =
        {"weibull_form", "", "Spoilage", LW_KIND_CHOICE, "", NO_RANGE,
         .help = "literal applies the decay formula before fresh_time too, as the paper does",
         .fallback_text = "physical", .choices = {"physical", "literal"}},

    [LW_ITEM] = {"item", "", "Supply", LW_KIND_TEXT, "", NO_RANGE,
                 .help = "The item's name or code in suppliers' terms",
                 .fallback_text = "the scenario's name"},
    [LW_SUPPLIER] = {"supplier", "", "Supply", LW_KIND_TEXT, "", NO_RANGE,
                     .help = "Whose terms to take: a name, auto for the best, or none",
                     .fallback_text = "auto"},
    [LW_LEAD_TIME] = {"lead_time", "", "Supply", LW_KIND_TERM, "time", TIME,
                      .help = "Time from order to delivery; sets the reorder point only"},
    [LW_PACK_SIZE] = {"pack_size", "", "Supply", LW_KIND_NUMBER, "units", DIVISOR,
                      .help = "Orders are whole multiples of this"},
    [LW_MIN_ORDER] = {"min_order", "", "Supply", LW_KIND_NUMBER, "units", AMOUNT,
                      .help = "Smallest order allowed"},
    [LW_MAX_ORDER] = {"max_order", "", "Supply", LW_KIND_NUMBER, "units", POSITIVE,
                      .help = "Largest order allowed", UNLIMITED},
    [LW_PRICE_BREAKS] = {"price_breaks", "", "Supply", LW_KIND_PRICE_BREAKS, "units:money",
                         NO_RANGE,
                         .help = "Unit cost from each order size on, as in \"500:19.5 1000:19\""},
    [LW_DISCOUNT_KIND] =
        {"discount_kind", "", "Supply", LW_KIND_CHOICE, "", NO_RANGE,
         .help = "Whether a break's price applies to all units or only to those past it",
         .fallback_text = "all-units", .choices = {"all-units", "incremental"}},

    [LW_CREDIT_PERIOD] = {"credit_period", "M", "Payment", LW_KIND_TERM, "time", TIME,
                          .help = "Time after delivery until the bill is due, as in 30d"},
    [LW_CREDIT_BREAKS] = {"credit_breaks", "", "Payment", LW_KIND_CREDIT_BREAKS, "units:time",
                          NO_RANGE,
                          .help =
                              "Credit period from each order size on, as in \"300:60d 800:90d\""},
    [LW_CASH_DISCOUNT] = {"cash_discount",
                          "",
                          "Payment",
                          LW_KIND_SHARE,
                          "share",
                          {0, 0.99, false},
                          .help = "Discount for paying within discount_period, as in 2%"},
    [LW_DISCOUNT_PERIOD] = {"discount_period", "", "Payment", LW_KIND_TERM, "time", TIME,
                            .help = "Time after delivery within which the cash discount holds"},
    [LW_EARN_RATE] = {"earn_rate",
                      "Ie",
                      "Payment",
                      LW_KIND_INTEREST,
                      "share a year",
                      {0, 10, false},
                      .help = "Interest earned on takings until the bill is due"},
    [LW_CHARGE_RATE] = {"charge_rate",
                        "Ic",
                        "Payment",
                        LW_KIND_INTEREST,
                        "share a year",
                        {0, 10, false},
                        .help = "Interest paid on stock still held after the bill is due"},
    [LW_INFLATION] = {"inflation",
                      "r",
                      "Payment",
                      LW_KIND_INTEREST,
                      "share a year",
                      {-1, 10, false},
                      .help = "Net discount rate: the cost of capital less inflation"},
    [LW_PARTIAL_PAYMENT] = {"partial_payment", "", "Payment", LW_KIND_CHOICE, "", NO_RANGE,
                            .help = "Whether the supplier accepts part of the bill on the due date",
                            .fallback_text = "yes", .choices = {"yes", "no"}},

    [LW_TRUCK_CAPACITY] = {"truck_capacity", "k", "Freight", LW_KIND_NUMBER, "units", DIVISOR,
                           .help = "Units that fill one truck"},
    [LW_TRUCK_COST] = {"truck_cost", "Ct", "Freight", LW_KIND_NUMBER, "money a truck", AMOUNT,
                       .help = "Cost of one truck, full or not"},
    [LW_UNIT_FREIGHT] = {"unit_freight", "Cf", "Freight", LW_KIND_NUMBER, "money a unit", AMOUNT,
                         .help = "Freight for units that travel outside a whole truck"},

    [LW_BACKORDER_COST] = {"backorder_cost", "Cb", "Shortages", LW_KIND_RATE, "money a unit a year",
                           AMOUNT,
                           .help =
                               "Cost of keeping a customer waiting. Unset, stock never runs out"},
    [LW_IMPATIENCE] = {"impatience",
                       "delta",
                       "Shortages",
                       LW_KIND_RATE,
                       "a year",
                       {0, 1e9, false},
                       .help = "A customer facing a wait x stays with chance 1/(1 + impatience x)"},
    [LW_LOST_SALE_COST] = {"lost_sale_cost", "Cl", "Shortages", LW_KIND_NUMBER, "money a unit",
                           AMOUNT, .help = "Cost of each sale lost, on top of the lost margin"},

    [LW_MARKUP] = {"markup",
                   "",
                   "Market",
                   LW_KIND_NUMBER,
                   "times unit_cost",
                   {0, 1e6, true},
                   .help = "Sets the price as a multiple of unit_cost, as in 1.25"},
    [LW_PRICE_SLOPE] = {"price_slope", "b", "Market", LW_KIND_RATE, "units a year", AMOUNT,
                        .help = "Demand lost for each 1 added to the price"},
    [LW_PRICE_ELASTICITY] = {"price_elasticity",
                             "e",
                             "Market",
                             LW_KIND_NUMBER,
                             "",
                             {0, 50, false},
                             .help = "Percent of demand lost for each percent added to the price"},
    [LW_REFERENCE_PRICE] = {"reference_price", "p0", "Market", LW_KIND_NUMBER, "money a unit",
                            POSITIVE, .help = "The price at which demand holds"},
    [LW_DEMAND_TREND] = {"demand_trend",
                         "g",
                         "Market",
                         LW_KIND_NUMBER,
                         "units a year, a year",
                         {-1e15, 1e15, false},
                         .help =
                             "Change in the demand rate over each year since the last delivery"},
    [LW_ADS] = {"ads",
                "A",
                "Market",
                LW_KIND_NUMBER,
                "",
                {0, 1e9, true},
                .help = "Advertising level; auto finds the best whole number",
                .fallback = 1,
                .fallback_text = "1",
                .allows_auto = true},
    [LW_AD_ELASTICITY] = {"ad_elasticity",
                          "nu",
                          "Market",
                          LW_KIND_NUMBER,
                          "",
                          {0, 5, false},
                          .help = "Demand is multiplied by ads to this power"},
    [LW_AD_COST] = {"ad_cost", "Ca", "Market", LW_KIND_RATE, "money a year", AMOUNT,
                    .help = "Cost of one level of advertising (per order in weibull-credit)"},

    [LW_MAX_CYCLE] = {"max_cycle",
                      "",
                      "Search bounds",
                      LW_KIND_DURATION,
                      "time",
                      {1e-6, 1000, false},
                      .help = "Longest interval between orders to consider",
                      .fallback = 10,
                      .fallback_text = "10y"},
    [LW_MAX_ADS] = {"max_ads",
                    "",
                    "Search bounds",
                    LW_KIND_WHOLE,
                    "",
                    {1, 1e9, false},
                    .help = "Highest level that ads=auto considers",
                    .fallback = 365,
                    .fallback_text = "365"},
    [LW_MIN_PRICE] = {"min_price", "", "Search bounds", LW_KIND_NUMBER, "money a unit", AMOUNT,
                      .help = "Lowest price that price=auto considers",
                      .fallback_text = "unit_cost"},
    [LW_MAX_PRICE] = {"max_price", "", "Search bounds", LW_KIND_NUMBER, "money a unit", POSITIVE,
                      .help = "Highest price that price=auto considers", UNLIMITED,
                      .fallback_text = "where demand ends"},

    [LW_SEEN_MIN_PRICE] =
        {"seen_min_price", "", "Search bounds", LW_KIND_NUMBER, "money a unit", AMOUNT,
         .help = "Lowest price in the sales that demand was fitted to; price=auto warns below it"},
    [LW_SEEN_MAX_PRICE] = {"seen_max_price", "", "Search bounds", LW_KIND_NUMBER, "money a unit",
                           POSITIVE,
                           .help = "Highest price in those sales; price=auto warns above it",
                           UNLIMITED},

    [LW_CYCLE] = {"cycle",
                  "T",
                  "Pinned decisions",
                  LW_KIND_DURATION,
                  "time",
                  {1e-7, 1000, false},
                  .help = "Pins the interval between orders"},
    [LW_STOCKOUT] = {"stockout", "t1", "Pinned decisions", LW_KIND_DURATION, "time", TIME,
                     .help = "Pins the time from delivery until the shelf is empty"},
    [LW_ORDER_QTY] = {"order_qty", "Q", "Pinned decisions", LW_KIND_NUMBER, "units", POSITIVE,
                      .help = "Pins the order size"},
};

const lw_parameter *lw_parameter_of(lw_parameter_id id)
{
    return &parameters[id];
}

const char *lw_name_of(lw_parameter_id id)
{
    return parameters[id].name;
}

bool lw_parameter_find(const char *name, lw_parameter_id *id)
{
    for (*id = 0; *id < LW_PARAMETER_COUNT; (*id)++)
        if (parameters[*id].name[0] == name[0] && strcmp(parameters[*id].name, name) == 0)
            return true;
    return false;
}

bool lw_parameter_require(const char *name, lw_parameter_id *id, lw_error *error)
{
    if (lw_parameter_find(name, id))
        return true;
    lw_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < LW_PARAMETER_COUNT; i++)
        lw_suggest(&suggestion, parameters[i].name);
    if (suggestion.best)
        return LW_FAIL(error, LW_BAD_INPUT, "unknown parameter '%s'; did you mean %s?", name,
                       suggestion.best);
    return LW_FAIL(error, LW_BAD_INPUT,
                   "unknown parameter '%.80s'; 'lotwise models general' lists them", name);
}

bool lw_require_numeric(const char *name, lw_parameter_id *id, lw_error *error)
{
    return lw_parameter_require(name, id, error) &&
           (lw_is_numeric(*id) ||
            LW_FAIL(error, LW_BAD_INPUT, "%s is not a single number, so it cannot be varied",
                    name));
}

char *lw_names_of(lw_parameters which, const char *separator)
{
    lw_text names = {0};
    for (lw_parameter_id id = 0; id < LW_PARAMETER_COUNT; id++)
        if (which & LW_BIT(id))
            lw_text_join(&names, separator, lw_name_of(id));
    return lw_text_take(&names);
}

bool lw_is_numeric(lw_parameter_id id)
{
    return parameters[id].kind >= LW_KIND_NUMBER && parameters[id].kind <= LW_KIND_TERM;
}

lw_word lw_range_text(lw_parameter_id id)
{
    const lw_parameter *parameter = &parameters[id];
    const lw_range range = parameter->range;
    const bool is_time = parameter->kind == LW_KIND_DURATION || parameter->kind == LW_KIND_TERM;
    const bool is_share = parameter->kind == LW_KIND_SHARE || parameter->kind == LW_KIND_INTEREST;
    const double scale = is_share ? 100 : 1;
    const char *unit = is_share ? "%" : is_time ? "y" : "";
    lw_word word = {""};
    if (parameter->kind == LW_KIND_CHOICE)
        lw_format(word.text, sizeof word.text, "%s or %s", parameter->choices[0],
                  parameter->choices[1]);
    else if (lw_is_numeric(id))
        lw_format(word.text, sizeof word.text, "%s%g%s%s to %g%s",
                  range.excludes_low ? "above " : "", scale * range.low, range.low != 0 ? unit : "",
                  range.excludes_low ? ", up" : "", scale * range.high, unit);
    return word;
}
