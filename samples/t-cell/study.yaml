# T-cell activation with 1,000 foreign copies (Lipsmeier and Baake 2009).
# The foreign copies displace 1% of the self copies.
study: tail
seed: 1
terms:
  - {name: constitutive, count: 50, weight: 495, variable: exponential(0.04), transform: exp(-1/x)/x}
  - {name: variable, count: 1500, weight: 49.5, variable: exponential(0.04), transform: exp(-1/x)/x}
  - {name: foreign, count: 1, weight: 1000, variable: exponential(0.04), transform: exp(-1/x)/x}
thresholds: {from: 100, to: 1000, step: 50}
samples: 10000
