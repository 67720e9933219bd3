# The nearest correlation matrix by Matrix::nearPD. The arguments are those of alternating-projections.py.
# nearPD stops on the size of its step, so it is given the accuracy as conv.tol, and the budget as a count of iterations.
suppressMessages(library(Matrix))
arguments <- commandArgs(trailingOnly = TRUE)
n <- as.integer(arguments[1])
numbers <- readBin(arguments[2], "double", 2 * n * n)
C <- matrix(numbers[1:(n * n)], n)
answer <- matrix(numbers[-(1:(n * n))], n)

run <- function(most) {
  time <- system.time(result <- suppressWarnings(nearPD(
    C, corr = TRUE, do2eigen = FALSE, base.matrix = TRUE, eig.tol = 1e-12,
    conv.tol = as.numeric(arguments[3]), maxit = most
  )))
  list(seconds = time[["user.self"]] + time[["sys.self"]], result = result)
}

each <- run(3)$seconds / 3
final <- run(min(10000, ceiling(as.numeric(arguments[4]) / each)))
cat(sprintf(
  '{"seconds": %g, "iterations": %d, "error": %g}\n',
  final$seconds, final$result$iterations, norm(final$result$mat - answer, "F") / norm(answer, "F")
))
