# A reversible reaction: problem T2 of Alamoudi et al. (2024), with their data.
# To see look-ahead at work, give simulations a log-normal delay and use many workers:
#   --set model.delay=0.1 --set model.delay_variance=4 --set population=80 --workers 256
study: infer
seed: 1
model: {builtin: conversion-reaction}
priors:
  theta1: uniform(0, 1)
  theta2: uniform(0, 1)
observed: [0.0244, 0.0842, 0.1208, 0.1724, 0.2315, 0.2634, 0.2831, 0.3084, 0.3079, 0.3097, 0.3324]
distance: l1
population: 1000
thresholds: [8, 4, 2, 1, 0.7, 0.5, 0.33, 0.25]
