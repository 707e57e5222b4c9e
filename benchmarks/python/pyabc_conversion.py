"""The conversion problem in pyABC, with Forerun's settings and everything stored.

usage: pyabc_conversion.py SAMPLER [POPULATION WORKERS DELAY]
Prints the inference's seconds, its ESS and the CPU seconds of all its processes. With only a
sampler, prints pyABC's version if that sampler can run.
"""
import contextlib
import math
import multiprocessing
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time

# Threads in the linear algebra would fight the sampler's processes for the cores.
os.environ.setdefault("OMP_NUM_THREADS", "1")

import numpy as np
import pyabc

from conversion.model import simulate

DATA = np.array([0.0244, 0.0842, 0.1208, 0.1724, 0.2315, 0.2634, 0.2831, 0.3084, 0.3079, 0.3097, 0.3324])
THRESHOLDS = [8, 4, 2, 1, 0.7, 0.5, 0.33, 0.25]
SIGMA = math.sqrt(math.log(2))  # a log-normal with mean 1 and variance 1


def make_model(delay):
    def delayed(parameters):
        time.sleep(delay * np.random.lognormal(-SIGMA**2 / 2, SIGMA))
        return simulate(parameters)

    return delayed if delay else simulate


def distance(simulated, observed):
    return np.abs(simulated["x2"] - observed["x2"]).sum()


@contextlib.contextmanager
def look_ahead_sampler(workers):
    from pyabc.sampler.redis_eps.cli import _work

    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    server = subprocess.Popen(
        ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""], stdout=subprocess.DEVNULL
    )
    processes = [multiprocessing.Process(target=_work, args=("127.0.0.1", port), daemon=True) for _ in range(workers)]
    try:
        time.sleep(0.5)
        for process in processes:
            process.start()
        # With listed thresholds, workers can judge preliminary samples at once, which is faster.
        sampler = pyabc.sampler.RedisEvalParallelSampler(
            host="127.0.0.1", port=port, look_ahead=True, look_ahead_delay_evaluation=False
        )
        deadline = time.monotonic() + 60
        while sampler.n_worker() < workers and time.monotonic() < deadline:
            time.sleep(0.1)
        yield sampler
    finally:
        for process in multiprocessing.active_children():
            process.kill()
            process.join()
        server.terminate()
        server.wait()


def make_sampler(name, workers):
    if name == "look-ahead":
        return look_ahead_sampler(workers)
    samplers = {
        "single-core": pyabc.sampler.SingleCoreSampler,
        "multicore-eval": lambda: pyabc.sampler.MulticoreEvalParallelSampler(workers),
        "multicore-particle": lambda: pyabc.sampler.MulticoreParticleParallelSampler(workers),
    }
    return contextlib.nullcontext(samplers[name]())


def run(name, population, workers, delay):
    prior = pyabc.Distribution(theta1=pyabc.RV("uniform", 0, 1), theta2=pyabc.RV("uniform", 0, 1))
    cpu_before = sum(os.times()[:4])
    with tempfile.TemporaryDirectory() as directory, make_sampler(name, workers) as sampler:
        abc = pyabc.ABCSMC(
            make_model(delay), prior, distance, population_size=population,
            eps=pyabc.ListEpsilon(THRESHOLDS), sampler=sampler,
        )
        abc.new("sqlite:///" + os.path.join(directory, "run.db"), {"x2": DATA})
        start = time.monotonic()
        history = abc.run(max_nr_populations=len(THRESHOLDS))
        seconds = time.monotonic() - start
        weights = history.get_distribution()[1]
    print(seconds, weights.sum() ** 2 / (weights**2).sum(), sum(os.times()[:4]) - cpu_before)


if __name__ == "__main__":
    if len(sys.argv) > 2:
        run(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), float(sys.argv[4]))
    elif sys.argv[1] == "look-ahead" and not shutil.which("redis-server"):
        sys.exit("redis-server is not installed")
    else:
        print(pyabc.__version__)
