"""LMaFit (Wen, Yin and Zhang, 2012) at a known rank, in NumPy and SciPy.

usage: lmafit.py FOLDER ROWS COLS RANK TOLERANCE
FOLDER holds rows.i32, cols.i32 and values.f64, listed by column. Writes L.f64 and R.f64 there, column by column.
"""
import json
import sys
import time

import numpy as np
import scipy.linalg
import scipy.sparse

CHUNK = 4096  # entries per gather, so that both gathered blocks stay in cache


def lmafit(rows, cols, b, shape, rank, tolerance):
    rows, cols = rows.astype(np.intp), cols.astype(np.intp)
    starts = np.searchsorted(cols, np.arange(shape[1] + 1))
    S = scipy.sparse.csc_matrix((b.copy(), rows, starts), shape=shape)
    left, right = np.empty((CHUNK, rank)), np.empty((CHUNK, rank))

    def residual(L, R, out):
        for k in range(0, len(b), CHUNK):
            size = min(CHUNK, len(b) - k)
            L.take(rows[k : k + size], axis=0, out=left[:size], mode="clip")
            R.take(cols[k : k + size], axis=0, out=right[:size], mode="clip")
            np.einsum("ij,ij->i", left[:size], right[:size], out=out[k : k + size])
        return np.linalg.norm(np.subtract(b, out, out=out))

    L, R = np.zeros((shape[0], rank)), np.random.default_rng(0).standard_normal((shape[1], rank))
    spare, error = np.empty_like(b), np.linalg.norm(b)
    target, omega, delta, iterations = tolerance * error, 1.0, 1.0, 0
    while error > target:
        B = L @ (R.T @ R) + omega * (S @ R)
        Q = np.ascontiguousarray(scipy.linalg.qr(B, mode="economic", overwrite_a=True, check_finite=False)[0])
        trial = R @ (L.T @ Q) + omega * (S.T @ Q)
        trial_error = residual(Q, trial, spare)
        if trial_error >= error:
            if omega == 1:
                break
            omega, delta = 1.0, 0.1 * max(omega - 1, delta)
            continue
        if trial_error >= 0.7 * error:
            delta = max(delta, 0.25 * (omega - 1))
            omega += delta
        L, R, error, iterations = Q, trial, trial_error, iterations + 1
        S.data, spare = spare, S.data
    return L, R, iterations


folder = sys.argv[1]
m, n, rank = map(int, sys.argv[2:5])
data = [np.fromfile(f"{folder}/{name}", kind) for name, kind in [("rows.i32", "i4"), ("cols.i32", "i4"), ("values.f64", "f8")]]
before = time.process_time()
L, R, iterations = lmafit(*data, (m, n), rank, float(sys.argv[5]))
seconds = time.process_time() - before
L.T.tofile(f"{folder}/L.f64")
R.T.tofile(f"{folder}/R.f64")
print(json.dumps({"seconds": seconds, "iterations": iterations}))
