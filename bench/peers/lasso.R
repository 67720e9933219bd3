# Times glmnet on the lasso path in a folder: lasso.R FOLDER THRESHOLD.
suppressMessages(library(glmnet))
args <- commandArgs(trailingOnly = TRUE)
read <- function(name, what = "double") {
  path <- file.path(args[1], name)
  readBin(path, what, n = file.size(path))
}

b <- read("b")
weights <- read("weights")
shape <- read("shape", "integer")
A <- if (shape[3] == 1) {
  sparseMatrix(read("rows", "integer") + 1, read("cols", "integer") + 1, x = read("values"), dims = shape[1:2])
} else {
  matrix(read("values"), shape[1], shape[2])
}

times <- c()
while (length(times) < 3 && sum(times) < 1) {
  spent <- system.time(
    fit <- glmnet(A, b,
      lambda = weights / shape[1], standardize = FALSE, intercept = FALSE,
      thresh = as.numeric(args[2]), maxit = 1e7
    )
  )
  times <- c(times, spent[["user.self"]] + spent[["sys.self"]])
}

X <- as.matrix(fit$beta)
R <- b - as.matrix(A %*% X)
primal <- 0.5 * colSums(R^2) + weights * colSums(abs(X))
U <- sweep(R, 2, pmin(1, weights / apply(abs(as.matrix(crossprod(A, R))), 2, max)), "*")
gaps <- 1 - (colSums(b * U) - 0.5 * colSums(U^2)) / primal
cat(sprintf('{"seconds": %g, "gap": %g}\n', median(times), max(gaps)))
