source(file.path(dirname(sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))), "columns.R"))
suppressMessages({
  library(dplyr)
  library(forcats)
})

answer_jobs(function(job) {
  x <- as_column(job$values, if (job$type == "text") NA_character_ else NA_real_)
  result <- eval(parse(text = job$call, encoding = "UTF-8"), list(x = x, df = data.frame(x = x)))
  if (is.factor(result)) as.character(result) else result
})
