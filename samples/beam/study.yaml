# How likely is a steel beam, loaded at its middle, to be stressed beyond its strength?
# Lengths are in millimetres, forces in newtons, and stresses in megapascals.
study: tail
seed: 1
model:
  formula:
    stress: 1.5 * load * span / (width * height^2)
  parameters: {span: 2000}
inputs:
  load: gumbel(15000, 2000)
  width: normal(50, 0.5)
  height: normal(100, 1)
  strength: log-normal(5.7, 0.07)
output: stress / strength
thresholds: [0.6, 0.8, 1]
stop: {simulations: 20000}
