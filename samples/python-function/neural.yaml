# The question of study.yaml, answered from far fewer simulations.
study: infer
seed: 1
method: neural
model: {python: model.py}
priors: {growth: "uniform(0, 1)", kill: "uniform(0, 0.5)"}
observed: {table: counts.csv, condition: experiment}
conditions: {low: {dose: 1}, high: {dose: 4}}
stop: {simulations: 1000}
