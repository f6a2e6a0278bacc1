# Writes a line for each formula: its columns between tabs, each as its name and its values between semicolons.
library(splines)
invisible(Sys.setlocale("LC_COLLATE", "C"))

lines <- strsplit(readLines("columns"), " ")
table <- as.data.frame(lapply(lines, function(cells) type.convert(cells[-1], as.is = TRUE)))
names(table) <- sapply(lines, `[`, 1)
table$ok <- as.logical(table$ok)

# The fields that are added as terms, even if they are taken away again.
added <- function(node, adding = TRUE) {
  if (is.name(node)) return(if (!adding) NULL else if (node == ".") names(table) else as.character(node))
  if (!is.call(node) || !as.character(node[[1]]) %in% c("+", "-", ":", "*", "/", "^", "%in%", "(")) return(NULL)
  parts <- as.list(node)[-1]
  unlist(Map(added, parts, xor(adding, node[[1]] == "-" & seq_along(parts) == length(parts))))
}

columns_of <- function(text) {
  terms <- terms(as.formula(text), data = table)
  # lensq differs on purpose in three ways. A variable that is in no term drops no row unless it is an added field,
  used <- c(TRUE, if (length(attr(terms, "factors"))) rowSums(attr(terms, "factors"))[-1] > 0)
  frame <- suppressWarnings(model.frame(terms, table, na.action = na.pass))
  used <- c(used, logical(ncol(frame) - length(used))) | names(frame) %in% added(as.formula(text)[[3]])
  # true and false are numbers, and an infinite value is missing.
  frame[] <- lapply(frame, function(x) {
    if (is.logical(x)) x <- as.numeric(x)
    if (is.numeric(x)) x[!is.finite(x)] <- NA
    x
  })
  frame <- droplevels(frame[complete.cases(frame[used]), , drop = FALSE])
  matrix <- model.matrix(terms, frame)
  kept <- which(colnames(matrix) != "(Intercept)" & colSums(abs(matrix) >= 1e-12) > 0)
  cells <- vapply(kept, function(j) paste(c(colnames(matrix)[j], sprintf("%.17g", matrix[, j])), collapse = ";"), "")
  paste(cells, collapse = "\t")
}

writeLines(vapply(readLines("formulas"), function(text) tryCatch(columns_of(text), error = conditionMessage), ""), "matrices")
