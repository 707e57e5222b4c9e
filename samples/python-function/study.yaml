# Cells grow, and a drug kills them. One dose alone cannot tell the two rates apart, but two can.
study: infer
seed: 1
model: {python: model.py}
priors:
  growth: uniform(0, 1)
  kill: uniform(0, 0.5)
observed: {table: counts.csv, condition: experiment}
conditions: {low: {dose: 1}, high: {dose: 4}}
distance: adaptive
population: 500
adjust: true
scheduling: dynamic       # the same result from any number of workers
stop: {generations: 10}
