import math, random

def simulate(parameters, seed, times):
    rate = parameters["growth"] - parameters["kill"] * parameters["dose"]
    return {"cells": [100 * math.exp(rate * t + random.gauss(0, 0.1)) for t in times]}
