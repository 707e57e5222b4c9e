"""Forerun sends one request a line, and reads one reply a line. Replace simulate with your own."""
import json
import math
import random
import sys


def simulate(parameters, rng):
    amount, rate = parameters["amount"], parameters["rate"]
    return [amount * math.exp(-rate * time) + rng.gauss(0, 0.3) for time in range(6)]


for line in sys.stdin:
    request = json.loads(line)
    # Take all random numbers from the seed, so that a run can be repeated.
    outputs = simulate(request["parameters"], random.Random(request["seed"]))
    print(json.dumps({"outputs": outputs}), flush=True)
