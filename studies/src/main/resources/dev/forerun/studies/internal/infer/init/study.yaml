# Which parameters fit my data? Check this with 'forerun check', and run it with 'forerun run'.
study: infer
seed: 1

model: {python: model.py, parameters: {error: 0.3}}      # parameters are fixed values
# Or: {run: [./sim, "{{rate}}", "{{seed}}"], templates: [settings.txt], outputs: out.csv},
#     {formula: amount * exp(-rate * t)}, {command: [...]}, {class: ...} or {sbml: model.xml}

priors:
  amount: uniform(0, 20)
  rate: log-uniform(0.01, 10)
# constraints: ["rate < amount"]

# Its columns meet the model's outputs by name.
observed: data.csv
# For several experiments in one table, name their column, and say what each sets:
# observed: {table: data.csv, condition: experiment}
# conditions: {low: {dose: 1}, high: {dose: 10}}

# abc suits a random model that is quick, neural one that is slow, and tempering one that is not random.
# 'forerun check' suggests a method.
method: abc
# noise: normal(0.3)      # measurement noise that the model does not add itself; tempering needs it
timeout: 60s              # a longer simulation counts as failed
stop: {simulations: 10000}

# For abc alone: remove these lines for another method.
distance: l2              # l1, l2, max, adaptive or wasserstein
population: 500
thresholds: {quantile: 0.3, fit_budget: true}     # or median, or a list such as [8, 4, 2]
adjust: true              # corrects for the threshold; only for a model that adds its own noise

# A PEtab problem needs one line after the seed: petab: problem.yaml
