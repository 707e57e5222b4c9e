# Two equally likely modes, at -1 and 1. With a delay, the positive one takes 20 times as long:
#   --set model.delay=0.5 --workers 432
# look-ahead keeps both modes; add --set scheduling=look-ahead-preliminary to lose the slow one.
study: infer
seed: 1
model: {builtin: bimodal}
priors:
  theta: uniform(-2, 2)
observed: [1]
population: 100
thresholds: [1, 0.6, 0.3, 0.15, 0.08, 0.04]
