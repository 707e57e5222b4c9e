# How likely is it that a sum of independent random terms, or a model's output, reaches a threshold?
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

# For the tail of a model's output, put these in place of terms and samples:
# model: {python: model.py}
# inputs: {load: "gumbel(1500, 270)", width: "normal(39, 0.1)"}     # or posterior: DIR
# output: stress                   # or a formula of the outputs, such as max(ill)
# times: {from: 1, to: 40, step: 1}     # if the model takes times
# stop: {simulations: 20000}
