study: fidelity
seed: 1
model: {builtin: taxi-fleet}
region: estimate < 7
replicates: 100
search:
  error_budget: 0.05
  ranges: {estimate: [0, 15]}
