"""The nearest correlation matrix by alternating projections with Dykstra's correction (Higham, 2002).

Arguments: the order, a file of the matrix and then its answer in float64, the relative error at which to stop, and the
most processor seconds. Measuring the error is not timed.
"""
import json
import sys
import time

import numpy as np

n, accuracy, budget = int(sys.argv[1]), float(sys.argv[3]), float(sys.argv[4])
Y, answer = np.fromfile(sys.argv[2]).reshape(2, n, n)
correction = np.zeros((n, n))
seconds, iterations, error = 0.0, 0, 1.0
while error > accuracy and seconds < budget:
    began = time.process_time()
    R = Y - correction
    values, vectors = np.linalg.eigh(R)
    factor = vectors[:, values > 0] * np.sqrt(values[values > 0])
    Y = factor @ factor.T
    correction = Y - R
    np.fill_diagonal(Y, 1)
    seconds += time.process_time() - began
    iterations += 1
    error = np.linalg.norm(Y - answer) / np.linalg.norm(answer)
print(json.dumps({"seconds": seconds, "iterations": iterations, "error": error}))
