# Usage: Rscript forecast.R LOTWISE SALES
# Forecasts a week ahead on every seventh of the last 182 mornings, with lotwise and with ets.
# SALES has the columns date, item and units, and a row for each day and item.
suppressMessages(library(forecast))
arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) != 2) stop("give a sales file, as in: make bench-forecast SALES=sales.csv")
sales <- read.csv(arguments[2], colClasses = c(date = "Date", item = "character"))
sales <- sales[order(sales$item, sales$date), ]
mornings <- max(sales$date) - seq(181, 6, by = -7)

database <- tempfile()
lotwise <- function(...) {
    system2(arguments[1], shQuote(c("--db", database, ...)), stdout = TRUE, stderr = FALSE)
}
invisible(lotwise("import", "sales", arguments[2], "--add"))

by_lotwise <- function(morning) {
    lotwise("forecast", "--on", format(morning), "--days", 7, "--jobs", 1, "--format", "csv")
}
by_ets <- function(morning) {
    past <- sales[sales$date < morning, ]
    weeks <- lapply(split(past$units, past$item), function(units) {
        pmax(0, forecast(ets(ts(units, frequency = 7)), h = 7)$mean)
    })
    data.frame(item = rep(names(weeks), each = 7), date = morning + 0:6, ets = unlist(weeks))
}
ours <- lapply(mornings, by_lotwise)
ets_time <- system.time(theirs <- lapply(mornings, by_ets))[["elapsed"]]

ours <- do.call(rbind, lapply(ours, function(lines) {
    read.csv(text = lines, colClasses = c(name = "character", date = "Date"))
}))
days <- merge(merge(sales, ours, by.x = c("item", "date"), by.y = c("name", "date")),
              do.call(rbind, theirs))
error_of <- function(column) {
    mean(sapply(split(days, days$item), function(item) {
        sqrt(mean((item[[column]] - item$units)^2)) / mean(item$units)
    }))
}
busy <- days[ave(days$units, days$item) >= 10 & days$units > 0, ]
series <- length(unique(sales$item))
ets_time <- ets_time / length(mornings) / series

# A few series take less time than starting a process, so lotwise is timed on many copies of them.
copies <- 50
many <- tempfile()
write.csv(do.call(rbind, lapply(2:copies, function(i) transform(sales, item = paste(item, i)))),
          many, row.names = FALSE)
invisible(lotwise("import", "sales", many, "--add"))
our_time <- system.time(by_lotwise(max(mornings)))[["elapsed"]] / copies / series


cat(sprintf("Root mean square error over mean sales: lotwise %.3f, ets %.3f, ratio %.3f\n",
            error_of("mean"), error_of("ets"), error_of("mean") / error_of("ets")))
cat(sprintf("Days with sales, of items that sell ten a day: %.1f%% below p10, %.1f%% above p90\n",
            100 * mean(busy$units < busy$p10), 100 * mean(busy$units > busy$p90)))
cat(sprintf("Time for a series, on one thread: lotwise %.2f ms, ets %.0f ms, ratio %.0f\n",
            1000 * our_time, 1000 * ets_time, ets_time / our_time))
