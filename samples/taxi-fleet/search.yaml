study: fidelity
seed: 1
model: {builtin: taxi-fleet}
parameters: {congestion: 0.5}
region: slowdown > 1.4
variants:
  table: everything
replicates: 400
search:
  error_budget: 0.025
  ranges: {slowdown: [1.1, 1.7]}
  settings: 8
