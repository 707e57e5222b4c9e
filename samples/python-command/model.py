"""A colony in which each cell divides or dies at random, counted on days 1 to 6."""
import json
import random
import sys


def simulate(division, death, founders, rng):
    cells, time, counts = founders, 0.0, []
    for day in range(1, 7):
        while 0 < cells < 2000:
            time += rng.expovariate(cells * (division + death))
            if time > day:
                break
            cells += 1 if rng.random() * (division + death) < division else -1
        time = day
        counts.append(cells)
    return counts


for line in sys.stdin:
    request = json.loads(line)
    outputs = simulate(**request["parameters"], rng=random.Random(request["seed"]))
    print(json.dumps({"outputs": outputs}), flush=True)
