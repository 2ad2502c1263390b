# Reads ours.sav with haven and prints it as JSON. Writes the same kinds of data in each format, for Recoder to read.
library(haven)
folder <- jsonlite::fromJSON(file("stdin"))
path <- function(name) file.path(folder, name)

data <- data.frame(
  dose = c(0.1, NA, -1e9),
  note = c(strrep("é😀", 400), "", "b"),
  day = as.Date(c("2020-01-31", NA, "1850-06-01")),
  at = as.POSIXct(c("2020-01-31 12:00:00", NA, NA), tz = "UTC")
)
data$trust <- labelled_spss(c(1, -8, 99), c(Low = 1, Refused = -9), na_values = 99, na_range = c(-9, -1), label = "Trust?")
for (compress in c("none", "byte", "zsav")) write_sav(data, path(paste0(compress, ".sav")), compress = compress)
data$trust <- labelled(c(1, tagged_na("a"), NA), c(Low = 1, Refused = tagged_na("a")), label = "Trust?")
for (version in c(14, 15)) write_dta(data, path(paste0(version, ".dta")), version = version)
data$note <- c(strrep("a", 200), "", "b")
for (version in c(8, 12, 13)) write_dta(data, path(paste0(version, ".dta")), version = version)

describe <- function(column) {
  list(
    values = I(if (inherits(column, "Date")) format(column) else as.vector(unclass(column))),
    question = attr(column, "label", exact = TRUE),
    labels = as.list(attr(column, "labels")),
    missing = I(c(attr(column, "na_range"), attr(column, "na_values"), NA))
  )
}
ours <- read_sav(path("ours.sav"), user_na = TRUE)
cat(jsonlite::toJSON(lapply(ours, describe), auto_unbox = TRUE, na = "null", null = "null", digits = NA))
