# How likely is a toxic peak after 400 mg, among patients whose mass varies?
# Run study.yaml first, with --out naming the directory "fit" beside this file.
study: tail
seed: 1
model: {python: model.py, parameters: {dose: 400}}
posterior: fit
inputs: {mass: "log-normal(4.25, 0.15)"}
times: {from: 0.25, to: 6, step: 0.25}
output: max(concentration)
thresholds: [14, 16, 18]
