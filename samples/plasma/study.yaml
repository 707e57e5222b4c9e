# How fast is a swallowed drug absorbed and cleared?
# The table is simulated, with absorption 1.2, clearance 4.5, volume 30 and 12% of noise.
study: infer
seed: 1
method: tempering
model: {python: model.py, parameters: {mass: 70}}
priors:
  absorption: log-uniform(0.4, 5)     # per hour
  clearance: log-uniform(1, 20)       # litres an hour
  volume: log-uniform(10, 100)        # litres, at 70 kg
observed: {table: plasma.csv, condition: Group}
conditions: {low: {dose: 100}, high: {dose: 300}}
noise: log-normal(0.12)
