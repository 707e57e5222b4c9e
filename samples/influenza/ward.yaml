# If the same influenza came back, how likely is it that more boys lie ill at once than there are beds?
# Run exact.yaml first, with --out naming the directory "fit" beside this file.
study: tail
seed: 1
model: {builtin: stochastic-sir, people: 763}
posterior: fit
times: {from: 1, to: 40, step: 1}
output: max(ill)
thresholds: [300, 350, 400]
stop: {simulations: 100000}
