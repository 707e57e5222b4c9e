"""Microseconds of processor time for a training step of Forerun's mixture network, in PyTorch.

usage: torch_step.py PARAMETERS,OUTPUTS,COMPONENTS,HIDDEN ...

It takes the built-in SiLU, which is cheaper here than spelling out Forerun's own activation, and
keeps no running average of the weights.
"""
import sys
import time

import torch
from torch.nn import Linear, Parameter
from torch.nn.functional import pad, silu

BATCH, STEPS, REPEATS = 128, 100, 4
torch.set_num_threads(1)
torch.set_flush_denormal(True)


def microseconds(inputs, outputs, components, hidden):
    first, second = Linear(inputs, hidden), Linear(hidden, hidden)
    last = Linear(hidden + inputs, components * 3 * outputs)
    factors = Parameter(torch.zeros(components, outputs, outputs))
    weights = [*first.parameters(), *second.parameters(), *last.parameters(), factors]
    adam = torch.optim.AdamW(weights, 1e-3, foreach=True)
    parameters, values = torch.randn(10_000, inputs), torch.randn(10_000, outputs)

    def step():
        rows = torch.randint(10_000, (BATCH,))
        x, y = parameters[rows], values[rows]
        out = last(torch.cat([silu(second(silu(first(x)))), x], 1)).view(BATCH, components, -1)
        logits, means, log_precisions, band = out.split([1, outputs, outputs, outputs - 1], 2)
        gaps = y[:, None] - means
        coupled = torch.einsum("bki,kji->bkj", gaps, factors.tril(-1))
        residuals = (gaps + coupled + pad(band * gaps[..., :-1], (1, 0))) * log_precisions.exp()
        logs = (log_precisions - 0.5 * residuals.square()).sum(2) + logits[..., 0].log_softmax(1)
        adam.zero_grad(set_to_none=True)
        (-logs.logsumexp(1).mean()).backward()
        torch.nn.utils.clip_grad_norm_(weights, 5)
        adam.step()

    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        for _ in range(STEPS):
            step()
        times.append(time.process_time() - start)
    return 1e6 * min(times) / STEPS


for shape in sys.argv[1:]:
    print(microseconds(*map(int, shape.split(","))))
