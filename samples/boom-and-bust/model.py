import math, random


def poisson(mean):
    count, waited = 0, random.expovariate(1)
    while waited < mean:
        count, waited = count + 1, waited + random.expovariate(1)
    return count


def simulate(parameters, seed, times):
    """A Ricker population, which overshoots and crashes, counted with error once a year."""
    size, counts = 1.0, {}
    for year in range(1, int(max(times)) + 1):
        size *= math.exp(parameters["growth"] - size + random.gauss(0, parameters["weather"]))
        counts[year] = poisson(parameters["detection"] * size)
    return {"count": [counts[int(year)] for year in times]}
