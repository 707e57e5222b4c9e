# samples/conversion-reaction, with the model in NumPy and with pyABC's kernel.
study: infer
seed: 1
model: {python: model.py}
priors:
  theta1: uniform(0, 1)
  theta2: uniform(0, 1)
observed:
  values: {x2: [0.0244, 0.0842, 0.1208, 0.1724, 0.2315, 0.2634, 0.2831, 0.3084, 0.3079, 0.3097, 0.3324]}
distance: l1
population: 1000
thresholds: [8, 4, 2, 1, 0.7, 0.5, 0.33, 0.25]
transition: {defensive: 0}
