# Compares a model that switches fidelity with its all-high form.
study: fidelity
seed: 1

# Or your own Scenario: {class: my.Simulation, classpath: [my.jar]}
model: {builtin: taxi-fleet}
parameters: {taxis: 40, congestion: 0.5}

# Where the costly variant runs. Without this key and the next, the model is only profiled.
region: slowdown > 1.4
# Where each intermediate variant runs. The cheapest takes what is left.
variants:
  table: everything
replicates: 400

# To find the fastest bound that keeps the error within 2.5%:
# search:
#   error_budget: 0.025
#   ranges: {slowdown: [1.1, 1.7]}
