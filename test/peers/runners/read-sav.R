source(file.path(dirname(sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))), "columns.R"))

answer_jobs(function(job) unname(as.list(haven::read_sav(job$file, user_na = TRUE))))
