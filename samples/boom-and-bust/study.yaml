# A chaotic population, counted for 80 years. No two simulations follow the same path, so none comes
# close to the data. The counts were simulated from the values in the comments.
study: infer
seed: 1
method: neural
model: {python: model.py}
priors:
  growth: uniform(3, 5)         # 3.8
  weather: uniform(0.05, 0.8)   # 0.3
  detection: uniform(4, 20)     # 10
observed: counts.csv
stop: {simulations: 3000}
