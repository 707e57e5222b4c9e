# Which parameters fit my data? Check this with 'forerun check', and run it with 'forerun run'.
study: infer
seed: 1

# Or a program (run, command), a formula, a Java class or an SBML file.
model: {python: model.py, parameters: {error: 0.3}}      # parameters are fixed values

priors:
  amount: uniform(0, 20)
  rate: log-uniform(0.01, 10)

# Its columns meet the model's outputs by name.
observed: data.csv
# A PEtab problem needs none of model, priors, observed, distance and thresholds: write petab: problem.yaml

distance: l2              # l1, l2, max or adaptive
population: 500
thresholds: median        # or a list such as [8, 4, 2]
timeout: 60s              # a longer simulation counts as failed
stop: {generations: 7, simulations: 200000}
