"""The classifier two-sample score of a posterior.csv against reference draws; 0.5 is ideal.

usage: two_sample_score.py POSTERIOR REFERENCE
"""
import sys

import numpy as np
from sklearn.model_selection import KFold, cross_val_score
from sklearn.neural_network import MLPClassifier

reference = np.loadtxt(sys.argv[2], delimiter=",", skiprows=1)
particles = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
count, dimensions = reference.shape
weights = particles[:, dimensions]
chosen = np.random.default_rng(1).choice(len(weights), count, p=weights / weights.sum())
both = (np.vstack([reference, particles[chosen, :dimensions]]) - reference.mean(0)) / reference.std(0)
classifier = MLPClassifier((10 * dimensions, 10 * dimensions), max_iter=10000, random_state=1)
folds = KFold(5, shuffle=True, random_state=1)
print(f"{cross_val_score(classifier, both, np.repeat([0, 1], count), cv=folds, n_jobs=-1).mean():.3f}")
