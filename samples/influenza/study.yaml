# How fast did influenza spread in a boarding school in 1978? The epidemic starts from one case.
study: infer
seed: 1
model: {builtin: stochastic-sir, people: 763}
priors:
  beta: uniform(0, 5)     # contacts a day
  gamma: uniform(0, 2)    # recoveries a day
observed: counts.csv
distance: l2
population: 1000
stop: {generations: 9}
