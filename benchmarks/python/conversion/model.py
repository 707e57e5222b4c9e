"""The conversion reaction in NumPy. Forerun and pyABC both call this very function."""
import numpy as np

TIMES = np.arange(11)


def simulate(parameters):
    total = parameters["theta1"] + parameters["theta2"]
    x2 = parameters["theta1"] / total * (1 - np.exp(-total * TIMES))
    return {"x2": x2 * np.random.normal(1, 0.03, len(TIMES))}
