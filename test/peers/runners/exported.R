source(file.path(dirname(sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))), "columns.R"))

# Every other file's text is read as factors.
count <- 0
answer_jobs(function(job) {
  scope <- new.env()
  count <<- count + 1
  if (!is.null(job$file)) scope$df <- read.csv(job$file, stringsAsFactors = count %% 2 == 0)
  eval(parse(text = job$code), scope)
  table <- if (isTRUE(job$isCoded)) scope$coded else scope$df
  lapply(job$names, function(name) table[[name]])
})
