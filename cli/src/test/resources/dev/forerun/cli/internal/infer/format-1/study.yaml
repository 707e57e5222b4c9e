# run.db is a look-ahead run of this study that its budget stopped in mid-generation.
study: infer
seed: 1
model: {builtin: bimodal, delay: 0.002}
cheap_model: {builtin: bimodal}
priors:
  theta: uniform(-2, 2)
observed: [1]
statistics: learned
population: 20
stop: {simulations: 260}
