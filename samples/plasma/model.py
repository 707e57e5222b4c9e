from math import exp

def simulate(parameters, times):
    volume = parameters["volume"] * parameters["mass"] / 70
    into, out = parameters["absorption"], parameters["clearance"] / volume
    scale = parameters["dose"] / volume * into / (into - out)
    return {"concentration": [scale * (exp(-out * t) - exp(-into * t)) for t in times]}
