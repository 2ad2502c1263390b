# What the R scripts share: JSON in, and JSON out with dates as Excel's numbers.
read_jobs <- function() jsonlite::fromJSON(readLines(file("stdin"), warn = FALSE, encoding = "UTF-8"), simplifyVector = FALSE)

as_column <- function(values, missing) vapply(values, function(value) if (is.null(value)) missing else value, missing)

as_json <- function(y) {
  if (is.list(y)) return(paste0("[", paste(vapply(y, as_json, ""), collapse = ","), "]"))
  if (inherits(y, "Date")) y <- as.numeric(y) + 25569
  if (inherits(y, "POSIXct")) y <- as.numeric(y) / 86400 + 25569
  if (is.factor(y)) y <- as.character(y)
  y <- as.vector(unclass(y))
  if (!is.numeric(y)) return(as.character(jsonlite::toJSON(y, na = "null")))
  stopifnot(!any(is.infinite(y)))
  paste0("[", paste(ifelse(is.na(y), "null", sprintf("%.17g", as.numeric(y))), collapse = ","), "]")
}

answer_jobs <- function(answer) {
  failure <- function(error) as.character(jsonlite::toJSON(list(error = conditionMessage(error)), auto_unbox = TRUE))
  outcomes <- vapply(read_jobs(), function(job) tryCatch(as_json(suppressWarnings(answer(job))), error = failure), "")
  cat("[", paste(outcomes, collapse = ","), "]")
}
