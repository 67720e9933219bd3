"""Recomputes closed loops in NumPy: reads [{plant, controller, sweep}] and prints [{decay, peak}].

The plants are in continuous time and have no D. The peak is the highest gain on a grid of frequencies,
refined around its best points, so it is a lower bound on the H-infinity norm that needs no Hamiltonian.
"""
import json
import sys

import numpy as np
from scipy.optimize import minimize_scalar


def dynamics(plant, controller):
    A, B, C = (np.array(plant[name], float) for name in "ABC")
    Ac, Bc, Cc, Dc = (np.array(controller[name], float) for name in "ABCD")
    if Ac.size == 0:
        return A + B @ Dc @ C
    return np.block([[A + B @ Dc @ C, B @ Cc], [Bc @ C, Ac]])


def static_peak(plant, K, closed, poles):
    B, C, B1, C1, D11, D12, D21 = (np.array(plant[name], float) for name in "B C B1 C1 D11 D12 D21".split())
    into, out, direct = B1 + B @ K @ D21, C1 + D12 @ K @ C, D11 + D12 @ K @ D21

    def gain(w):
        return np.linalg.norm(out @ np.linalg.solve(1j * w * np.eye(len(closed)) - closed, into) + direct, 2)

    span = np.geomspace(abs(poles).min() / 100, abs(poles).max() * 100, 300)
    grid = np.unique(np.concatenate([[0], span, abs(poles.imag)]))
    gains = np.array([gain(w) for w in grid])
    peak = max(gains.max(), np.linalg.norm(direct, 2))
    for k in np.argsort(gains)[-5:]:
        low, high = grid[max(k - 1, 0)], grid[min(k + 1, len(grid) - 1)]
        top = minimize_scalar(lambda w: -gain(w), bounds=(low, high), method="bounded", options={"xatol": 1e-7 * (high - low)})
        peak = max(peak, -top.fun)
    return peak


def recompute(plant, controller, sweep):
    closed = dynamics(plant, controller)
    poles = np.linalg.eigvals(closed)
    peak = static_peak(plant, np.array(controller["D"]), closed, poles) if sweep else None
    return {"decay": -poles.real.max(), "peak": peak}


with open(sys.argv[1]) as file:
    print(json.dumps([recompute(**loop) for loop in json.load(file)]))
