# The model of study.yaml cannot follow these counts exactly. This study allows each an error of
# about 20 boys, and gives the exact posterior under that noise, from about two million simulations.
study: infer
seed: 1
model: {builtin: stochastic-sir, people: 763}
priors:
  beta: uniform(0, 5)     # contacts a day
  gamma: uniform(0, 2)    # recoveries a day
observed: counts.csv
noise: normal(20)
scheduling: dynamic       # the same result from any number of workers
stop: {simulations: 10000000}
