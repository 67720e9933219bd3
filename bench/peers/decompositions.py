"""Times one of SciPy's dense decompositions of a square matrix stored as raw float64: FILE ORDER NAME REPEATS."""
import json
import statistics
import sys
import time

import numpy as np
import scipy.linalg

path, order, name, repeats = sys.argv[1], int(sys.argv[2]), sys.argv[3], int(sys.argv[4])
matrix = np.fromfile(path).reshape(order, order, order="F")
decompose = {"eigen": lambda a: scipy.linalg.eigh(a, driver="evd"), "svd": scipy.linalg.svd}[name]

times = []
for _ in range(repeats):
    start = time.process_time()
    decompose(matrix)
    times.append(time.process_time() - start)
print(json.dumps(statistics.median(times)))
