# Which parameters fit my data? Check this with 'forerun check', and run it with 'forerun run'.
study: infer
seed: 1

# Or {class: a.B, classpath: [model.jar]}, or {sbml: model.xml}.
model: {command: [python3, model.py]}

priors:
  amount: uniform(0, 20)
  rate: log-uniform(0.01, 10)

# One value for each of the model's outputs, or the path of a table.
observed: [10.2, 5.9, 3.8, 2.1, 1.5, 0.7]

distance: l2              # l1, l2, max or adaptive
population: 500
thresholds: median        # or a list such as [8, 4, 2]
timeout: 60s              # a longer simulation counts as failed
stop: {generations: 7, simulations: 200000}
