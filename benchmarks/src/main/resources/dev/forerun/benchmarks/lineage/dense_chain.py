"""The baseline: the dense chain in NumPy. Reads "divisions deaths" rows; prints seconds and P(any)."""
import sys
import time

import numpy as np

n, u, f = int(sys.argv[1]), float(sys.argv[2]), float(sys.argv[3])
rows = [tuple(map(int, line.split())) for line in sys.stdin]
start = time.perf_counter()
counts = np.arange(n + sum(divisions for divisions, _ in rows) + 1, dtype=float)
p = np.zeros(len(counts) + 1)
p[0] = 1
for divisions, deaths in rows:
    for _ in range(divisions):
        k = counts[: n + 1]
        d = f * k / (f * k + n - k)
        up = p[: n + 1] * (d + (1 - d) * u)
        p[: n + 1] -= up
        p[1 : n + 2] += up
        n += 1
    for _ in range(deaths):
        down = p[: n + 1] * counts[: n + 1] / n
        p[: n + 1] -= down
        p[:n] += down[1:]
        n -= 1
print(time.perf_counter() - start, p[1 : n + 1].sum())
