# An epidemic in a town. The costly model simulates every case; the cheap one switches to the
# mean-field equations once 1,000 people are ill, and screens each ticket.
study: infer
seed: 1
model: {builtin: stochastic-sir, people: 20000}
cheap_model: {builtin: stochastic-sir, people: 20000, exact_until: 1000}
cheap_cost: 0.05
priors:
  beta: uniform(0, 4)
  gamma: uniform(0, 2)
# Simulated with beta = 1.5 and gamma = 0.5.
observed: [8, 27, 74, 171, 439, 1026, 2217, 4056, 5624, 5932, 5124, 3993, 2887, 1977, 1372, 968, 633, 433, 263, 169]
population: 1000
stop: {threshold: 2000}
