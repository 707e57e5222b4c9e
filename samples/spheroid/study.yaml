# An agent-based tumour spheroid, fitted to data that it simulated from the values in the comments.
# Row n of measured.csv has the radius on day n, and the profiles in the n-th shell from the rim.
# The data pin down division_rate, initial_radius and uptake_rate, and say less about the rest.
study: infer
seed: 1
model: {builtin: spheroid}
priors:
  division_rate: log-uniform(0.25, 1.2)     # 0.6 a day
  division_depth: log-uniform(20, 120)      # 60 micrometres
  initial_radius: uniform(40, 160)          # 100 micrometres
  resting_fraction: uniform(0, 0.8)         # 0.3
  uptake_rate: log-uniform(0.15, 2.5)       # 0.5 a second
  nutrient_threshold: uniform(0.05, 0.7)    # 0.3 of the medium's level
  necrosis_rate: log-uniform(0.05, 2)       # 0.4 a day
observed: {table: measured.csv, columns: [radius, newborn_share, dead_share]}
statistics: learned
distance: adaptive
population: 400
stop: {simulations: 20000}
