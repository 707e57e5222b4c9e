# Which rates drive these cycles of predators and prey? The counts are one simulated
# trajectory, made with birth 1, predation 0.005 and death 0.6.
study: infer
seed: 1
model:
  sbml: model.xml
  method: ssa
  max_steps: 100000       # prey with no predators left grow without bound
priors:
  birth: uniform(0.2, 2)
  predation: log-uniform(0.001, 0.02)
  death: uniform(0.1, 1.5)
observed: counts.csv
distance: l2
population: 500
stop: {generations: 10}
