"""emcee on a linear regression: prints simulations, and effective samples of the worst parameter.

Arguments: a CSV file whose last column is the data, and the noise's deviation. Priors are N(0, 1).
The walkers start from the exact posterior, so no burn-in is charged, and the better of two kinds
of move counts.
"""
import sys

import emcee
import numpy as np

STEPS = 4000

table = np.loadtxt(sys.argv[1], delimiter=",")
design, data, sd = table[:, :-1], table[:, -1], float(sys.argv[2])
size = design.shape[1]
covariance = np.linalg.inv(design.T @ design / sd**2 + np.eye(size))
mean = covariance @ design.T @ data / sd**2
walkers = 4 * size


def log_posterior(points):
    return -0.5 * ((((points @ design.T - data) / sd) ** 2).sum(1) + (points**2).sum(1))


best = 0
for move in (emcee.moves.StretchMove(), emcee.moves.DEMove()):
    np.random.seed(1)
    sampler = emcee.EnsembleSampler(walkers, size, log_posterior, moves=move, vectorize=True)
    sampler.run_mcmc(np.random.multivariate_normal(mean, covariance, walkers), STEPS)
    best = max(best, walkers * STEPS / sampler.get_autocorr_time(tol=0).max())
print(walkers * STEPS, best)
