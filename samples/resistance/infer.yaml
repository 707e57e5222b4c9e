# Step 1: how fast do the bacteria grow, and how fast does the drug kill them?
# The counts are one simulated infection, made with growth 0.6 and kill 0.8.
study: infer
seed: 1
model:
  sbml: model.xml
  method: ssa
priors:
  growth: uniform(0.3, 0.9)
  kill: uniform(0.4, 1.4)
observed: counts.csv
distance: l2
population: 400
stop: {generations: 7}
