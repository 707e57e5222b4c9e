# Any program can be the model: this one needs only Python's standard library.
study: infer
seed: 1
model: {command: [python3, model.py]}
priors:
  division: uniform(0.05, 1)
  death: log-uniform(0.01, 0.5)
  founders: integer(1, 30)
observed: [14, 21, 27, 41, 58, 80]    # made up for this example
distance: adaptive
population: 300
timeout: 10s
stop: {generations: 6}
