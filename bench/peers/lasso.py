"""Times scikit-learn on the regression in a folder: lasso.py FOLDER (lasso TOLERANCE | path TOLERANCE | omp COUNT)."""
import json
import sys
import time
import warnings

import numpy as np
from scipy.sparse import csc_matrix
from sklearn.linear_model import Lasso, OrthogonalMatchingPursuit, lasso_path

folder, task, setting = sys.argv[1:4]


def read(name, dtype="<f8"):
    return np.fromfile(f"{folder}/{name}", dtype=dtype)


b, weights, values = read("b"), read("weights"), read("values")
rows, cols, is_sparse = read("shape", "<i4")
if is_sparse:
    A = csc_matrix((values, (read("rows", "<i4"), read("cols", "<i4"))), shape=(rows, cols))
else:
    A = values.reshape((rows, cols), order="F")


def fit():
    if task == "omp":
        return OrthogonalMatchingPursuit(n_nonzero_coefs=int(setting), fit_intercept=False).fit(A, b).coef_[:, None]
    limits = {"tol": float(setting), "max_iter": 100000}
    if task == "lasso":
        return Lasso(alpha=weights[0] / rows, fit_intercept=False, copy_X=False, **limits).fit(A, b).coef_[:, None]
    return lasso_path(A, b, alphas=weights / rows, copy_X=False, **limits)[1]


warnings.simplefilter("ignore", FutureWarning)
times = []
while len(times) < 3 and sum(times) < 1:
    began = time.process_time()
    X = fit()
    times.append(time.process_time() - began)

R = b[:, None] - A @ X
primal = 0.5 * (R**2).sum(0) + weights * abs(X).sum(0)
U = R * np.minimum(1, weights / abs(A.T @ R).max(0))
gaps = 1 - (b @ U - 0.5 * (U**2).sum(0)) / primal
print(json.dumps({"seconds": np.median(times), "gap": gaps.max(), "residual": np.linalg.norm(R[:, -1])}))
