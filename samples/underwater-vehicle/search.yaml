study: fidelity
seed: 1
model: {builtin: underwater-vehicle}
parameters: {period: 1, six_dof_steps: 3, planar_steps: 3}
region: range < 80
variants:
  planar: turn > 10
dwell: 10
replicates: 600
search:
  error_budget: 0.05
  ranges: {range: [0, 80], turn: [5, 90]}
