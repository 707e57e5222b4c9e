# A posterior of two thin crescents, from a budget of 100,000 simulations.
study: infer
seed: 1
model: {builtin: two-moons}
priors:
  theta1: uniform(-1, 1)
  theta2: uniform(-1, 1)
observed: [0, 0]
population: 3000
transition: local
thresholds: {quantile: 0.3, fit_budget: true}
adjust: true
stop: {simulations: 100000}
