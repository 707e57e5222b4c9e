# Compares a model that switches fidelity with its all-high form.
study: fidelity
seed: 1

# Or your own Scenario: {class: my.Simulation, classpath: [my.jar]}
model: {builtin: taxi-fleet}
parameters: {taxis: 40, hours: 2}

# Where the costly variant runs. Without this key, the model is only profiled.
region: estimate < 7
replicates: 40

# To find the fastest bound that keeps the error within 5%:
# search:
#   error_budget: 0.05
#   ranges: {estimate: [0, 15]}
