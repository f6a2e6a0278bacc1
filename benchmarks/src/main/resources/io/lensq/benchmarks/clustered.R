# Fits the table of Panel with fixest. Peer says what it takes and prints.
library(fixest)
arguments <- commandArgs(trailingOnly = TRUE)
file <- arguments[2]
features <- paste0("x", seq_len(as.integer(arguments[3])) - 1)
numbers <- readBin(file, "double", file.size(file) / 8, endian = "big")
table <- as.data.frame(matrix(numbers, ncol = length(features) + 3, byrow = TRUE))
names(table) <- c(features, "user", "store", "y")
table$user <- as.integer(table$user)
table$store <- as.integer(table$store)
model <- as.formula(paste("y ~", paste(features, collapse = " + "), arguments[4]))
setFixest_nthreads(0)
setFixest_notes(FALSE)

for (turn in seq_len(as.integer(arguments[1]))) {
  time <- system.time(fit <- feols(model, table, cluster = ~user, fixef.rm = "none"))
  cat(time[["elapsed"]], "\n")
}
cat(sprintf("%.17g\n", c(coef(fit)[features], se(fit)[features])), sep = "")
