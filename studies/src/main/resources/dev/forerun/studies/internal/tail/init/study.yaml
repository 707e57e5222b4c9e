# How likely is it that a sum of independent random terms reaches a threshold?
study: tail
seed: 1

# Each term adds `count` independent summands, each weight * transform(x), with x drawn from `variable`.
terms:
  - name: routine jobs
    count: 200
    variable: exponential(1.5)
  - name: repairs
    count: poisson(10)             # a random number of summands
    weight: 2
    variable: log-normal(1, 0.5)
    transform: min(x, 12)          # a formula in x; the default is x itself

thresholds: {from: 400, to: 800, step: 50}   # or a list: [400, 500]
side: upper                        # P(sum >= threshold); lower gives P(sum <= threshold)

samples: 10000                     # for each threshold
# target_relative_error: 0.01      # go on until the error is this small
# simple_samples: 100000           # also sample without the tilt, to compare
