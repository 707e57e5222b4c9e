study: fidelity
seed: 1
model: {builtin: underwater-vehicle}
parameters: {period: 1, six_dof_steps: 3, planar_steps: 3}   # the longest stable step
region: range < 80          # six degrees of freedom once the target is heard (metres)
variants:
  planar: turn > 10         # three in the turns of the search (degrees); kinematic elsewhere
dwell: 10                   # seconds
replicates: 400
