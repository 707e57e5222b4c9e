# A year's claims on a made-up portfolio, in thousands. How much capital is enough?
study: tail
seed: 1
terms:
  - name: motor
    count: 2000
    copies: binomial(1, 0.08)             # whether this policy has a claim
    variable: gamma(0.8, 4)
    transform: max(x - 0.5, 0)            # the holder pays the first 500
  - name: property
    count: 300
    copies: binomial(1, 0.03)
    variable: log-normal(2.5, 1.2)
    transform: min(x, 150)                # reinsurance takes the rest, and with it the heavy tail
  - name: storms
    weight: 60
    variable: poisson(0.7)
thresholds: {from: 800, to: 2400, step: 200}
target_relative_error: 0.02
simple_samples: 100000
