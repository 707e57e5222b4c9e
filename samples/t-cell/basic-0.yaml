# T-cell activation with 0 foreign copies (Lipsmeier and Baake 2009).
study: tail
seed: 1
terms:
  - {name: constitutive, count: 50, weight: 500, variable: exponential(0.04), transform: exp(-1/x)/x}
  - {name: variable, count: 1500, weight: 50, variable: exponential(0.04), transform: exp(-1/x)/x}
thresholds: {from: 100, to: 1000, step: 50}
samples: 10000
