"""Times one of SciPy's dense decompositions of a square matrix stored as raw float64: FILE ORDER NAME REPEATS [wall]."""
import json
import statistics
import sys
import time

import numpy as np
import scipy.linalg

path, order, name, repeats = sys.argv[1], int(sys.argv[2]), sys.argv[3], int(sys.argv[4])
matrix = np.fromfile(path).reshape(order, order, order="F")
decompose = {"eigen": lambda a: scipy.linalg.eigh(a, driver="evd"), "svd": scipy.linalg.svd}[name]

clock = time.perf_counter if sys.argv[5:] == ["wall"] else time.process_time
times = []
for _ in range(repeats):
    start = clock()
    decompose(matrix)
    times.append(clock() - start)
print(json.dumps(statistics.median(times)))
