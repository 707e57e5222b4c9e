# The model of study.yaml cannot follow these counts exactly. This study allows each an error of
# about 20 boys, which gives it a posterior to converge to, and learns that from few simulations.
study: infer
seed: 1
method: neural
model: {builtin: stochastic-sir, people: 763}
priors:
  beta: uniform(0, 5)     # contacts a day
  gamma: uniform(0, 2)    # recoveries a day
observed: counts.csv
noise: normal(20)
stop: {simulations: 5000}
