# A year's claims on a portfolio, in thousands. The figures are made up.
study: tail
seed: 1
terms:
  - name: motor
    count: binomial(2000, 0.08)           # how many of 2,000 policies have a claim
    variable: gamma(0.8, 4)
    transform: max(x - 0.5, 0)            # the holder pays the first 500
  - name: property
    count: poisson(9)
    variable: log-normal(2.5, 1.2)        # a heavy tail: one claim can outweigh the rest
  - name: storms
    count: negative-binomial(2, 0.75)     # 0.67 a year, in clusters
    variable: exponential(60)
thresholds: [1000, 1500, 2000, 3000, 5000, 10000]
target_relative_error: 0.02
simple_samples: 100000
