"""Replace simulate with your own model. Forerun calls it once for each simulation."""
import math
import random


def simulate(parameters, seed, times):
    # Take all random numbers from the seed, so that a run can be repeated.
    rng = random.Random(seed)
    amount, rate = parameters["amount"], parameters["rate"]
    # One value for each of the table's times, under the name of its column.
    return {"level": [amount * math.exp(-rate * t) + rng.gauss(0, parameters["error"]) for t in times]}
