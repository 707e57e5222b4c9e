"""Calls a model's function for Forerun. It needs only the standard library.

A batch arrives as two counts, the JSON of any new forms (the names and times that requests share),
and doubles: the first ticket, then for each simulation its form, its seed and its values. Each
reply is written as soon as it exists, so that a hang or a crash is laid to the right simulation.
"""
import gc
import sys

gc.disable()  # Until everything is imported, which makes little garbage.
del sys.path[0]  # The study's own random.py must not stand in for the one below.
sys.dont_write_bytecode = True

import importlib.machinery
import importlib.util
import inspect
import json
import marshal
import os
import random
import struct
from array import array
from collections.abc import Mapping
from time import perf_counter

VALUES, FAILURE, LAYOUT, READ, READY, MISTAKE = range(6)
LAST = 256  # Added to a reply's kind when the rest of its batch will not be run.
HEADER = struct.Struct("=qiid").pack  # ticket, kind, bytes that follow, seconds
DOUBLE = struct.Struct("=d").pack
BATCH_SECONDS = 0.02
SLOW_SECONDS = 0.0005
HERE = sys._getframe().f_code.co_filename
ndarray = float64 = None  # NumPy's, once the model has imported it.


class Mistake(Exception):
    """Something about the function that its message says in full."""


def frame(kind, text):
    data = text.encode("utf-8", "replace")
    return HEADER(0, kind, len(data), 0) + data


def describe(error):
    """The error first, since a long message is cut at its end; then the user's own frames."""
    if isinstance(error, Mistake):
        return str(error)
    import traceback

    frames = [f for f in traceback.extract_tb(error.__traceback__)
              if f.filename != HERE and not f.filename.startswith("<frozen")]
    own = [f for f in frames[:-3] if "-packages" not in f.filename]
    text = "".join(traceback.format_list(own[-4:] + frames[-3:]))
    lines = [line for line in text.splitlines() if line.strip(" ~^")]
    head = "".join(traceback.format_exception_only(type(error), error)).strip()[:800]
    return "\n".join([head, "Traceback (most recent call last):"] + lines) if lines else head


def numbers(value):
    """The shape and the bytes of a number, or of lists or arrays of numbers."""
    kind = type(value)
    if kind is list or kind is tuple:
        try:
            return (len(value),), array("d", value).tobytes()
        except TypeError:
            parts = [numbers(item) for item in value]
        data = b"".join([part for _, part in parts])
        even = all(shape == parts[0][0] for shape, _ in parts)
        return ((len(parts),) + parts[0][0] if even else (len(data) // 8,)), data
    if kind is ndarray and value.dtype.kind in "fiub":
        return value.shape, (value if value.dtype is float64 else value.astype("d")).tobytes()
    if isinstance(value, (float, int)):
        return (), DOUBLE(value)
    if value is None or kind.__name__ == "NAType":
        return (), DOUBLE(float("nan"))
    if hasattr(value, "tolist"):
        return numbers(value.tolist())
    if not isinstance(value, (str, bytes, complex, Mapping, set, frozenset)):
        if hasattr(value, "__iter__"):
            return numbers(list(value))
        if hasattr(value, "__float__"):
            return (), DOUBLE(float(value))
    raise Mistake("the function returned %s where a number belongs" % repr(value)[:100])


def columns(value):
    """The parts of anything that names its parts, and otherwise None."""
    if isinstance(value, Mapping):
        return value.items()
    if hasattr(value, "_asdict"):
        return value._asdict().items()
    if isinstance(value, list):
        if value and isinstance(value[0], Mapping):
            names = dict.fromkeys(name for row in value for name in row)
            return [(name, [row.get(name) for row in value]) for name in names]
    elif getattr(getattr(value, "dtype", None), "names", None):
        return [(name, value[name]) for name in value.dtype.names]
    elif hasattr(value, "iloc"):
        return table_columns(value)
    return None


def table_columns(table):
    """A pandas table's columns, and those of its index that have names."""
    index = table.index
    if table.ndim == 1 and len(index) and isinstance(index[0], str):
        return table.items()
    named = [(name, index.get_level_values(name).to_numpy()) for name in index.names if name is not None]
    if table.ndim == 1:
        return None if table.name is None else named + [(table.name, table.to_numpy())]
    if type(table.columns).__name__ == "RangeIndex":
        return None
    found = [(name, column.to_numpy()) for name, column in table.items()]
    return [part for part in named if part[0] not in table.columns] + found


def is_remark(value):
    """Text and dates have no part in a comparison."""
    if getattr(getattr(value, "dtype", None), "kind", "f") in "MmUS":
        return True
    if isinstance(value, str):
        return True
    try:
        return any(isinstance(item, str) for item in value) and all(
            isinstance(item, str) or item is None or item != item for item in value)
    except TypeError:
        return False


def is_plain(value):
    """A quick test for the usual values, which surely name no parts."""
    kind = type(value)
    if kind is list:
        return not value or type(value[0]) in (float, int, list)
    return kind is float or kind is int or (kind is ndarray and value.dtype.kind in "fiub")


def collect(parts, prefix, layout, data):
    for name, value in parts:
        if prefix or type(name) is not str:
            name = prefix + (".".join(map(str, name)) if type(name) is tuple else str(name))
        if not is_plain(value):
            # A column of a table keeps the name that it is given here.
            inner = None if getattr(value, "ndim", 0) == 1 and not value.dtype.names else columns(value)
            if inner is not None:
                collect(inner, name + ".", layout, data)
                continue
        try:
            shape, part = numbers(value)
        except Mistake as mistake:
            if is_remark(value):
                continue
            raise Mistake("%s, in the output '%s'" % (mistake, name)) from None
        layout.append((name, shape))
        data.append(part)


def encode(result):
    """Each output's name and shape, and the bytes of them all."""
    if type(result) is dict:
        parts = result.items()
    elif is_plain(result):
        shape, data = numbers(result)
        return [("", shape)], data
    elif result is None:
        raise Mistake("the function returned None; return a number, a list or a dict of them")
    else:
        parts = columns(result)
        if parts is None:
            shape, data = numbers(result.to_numpy() if hasattr(result, "iloc") else result)
            return [("", shape)], data
    layout, data = [], []
    collect(parts, "", layout, data)
    return layout, b"".join(data)


class Generators:
    """Gives each simulation seeded global generators, and spares a fast one that does not use them.

    Seeding takes longer than a cheap model. So a generator runs beside a twin until the two differ,
    which shows that the model drew from it. If it was not seeded then, that simulation is repeated.
    """

    def __init__(self):
        twin = random.Random()
        self.used = []
        self.watched = [(random.random, twin.random, random.seed, twin.seed)]
        self.absent = ["numpy.random", "torch"]
        self.adopt()
        self.seed_all(0)

    def adopt(self):
        global ndarray, float64
        if "numpy" in sys.modules:
            ndarray, float64 = sys.modules["numpy"].ndarray, sys.modules["numpy"].dtype("d")
        for name in [name for name in self.absent if name in sys.modules]:
            self.absent.remove(name)
            module = sys.modules[name]
            if name == "torch":
                self.used.append(module.default_generator.manual_seed)
            else:
                twin = module.RandomState(0)
                self.watched.append((module.random_sample, twin.random_sample, module.seed, twin.seed))

    def seed_all(self, seed):
        for _, _, seed_it, seed_twin in self.watched:
            seed_it(seed)
            seed_twin(seed)

    def drew_unseeded(self, seeded):
        """Whether the simulation just run may have drawn from a generator that was not seeded."""
        drew = False
        for entry in self.watched:
            if entry[0]() != entry[1]():
                self.watched = [other for other in self.watched if other is not entry]
                self.used.append(entry[2])
                drew = not seeded
        for name in self.absent:
            if name in sys.modules:
                self.adopt()
                return True
        return drew


def noting(read, everything):
    """A dict that notes in `read` which keys are asked for."""

    class Parameters(dict):
        def __reduce_ex__(self, protocol):
            return dict, (dict(self.items()),)

    def wrap(method, by_key):
        def noted(self, *args):
            read.update(args[:1] if by_key else everything)
            return method(self, *args)
        return noted

    for name in "__getitem__ get pop setdefault".split():
        setattr(Parameters, name, wrap(getattr(dict, name), True))
    for name in "__iter__ keys values items copy popitem".split():
        setattr(Parameters, name, wrap(getattr(dict, name), False))
    return Parameters


def load(config):
    path, name = config["file"], config["function"]
    sys.argv = [path]
    sys.path[:0] = list(dict.fromkeys([os.path.dirname(path), os.getcwd()]))
    if config["numpy"] and importlib.util.find_spec("numpy"):
        importlib.import_module("numpy.random")
    # What the file draws as it is imported is then the same on every worker.
    Generators().seed_all(0)
    stem = os.path.splitext(os.path.basename(path))[0]
    loader = importlib.machinery.SourceFileLoader("model" if stem in sys.modules else stem, path)
    module = importlib.util.module_from_spec(importlib.util.spec_from_loader(loader.name, loader))
    sys.modules[loader.name] = module
    loader.exec_module(module)
    if "numpy" in sys.modules:
        importlib.import_module("numpy.random")
    function = getattr(module, name, None)
    if not callable(function):
        own = [key for key, value in vars(module).items()
               if inspect.isfunction(value) and value.__module__ == loader.name]
        raise Mistake("%s has no function '%s'; write def %s(parameters, seed)%s" % (
            os.path.basename(path), name, name,
            ", or name one of %s under the key 'function'" % ", ".join(own) if own else ""))
    return function


def caller(function, config):
    """The function as one of (parameters, seed, times), and whether it takes the times."""
    usage = "write def %s(parameters, seed) or def %s(parameters, seed, times)" % ((config["function"],) * 2)
    arguments = [a for a in inspect.signature(function).parameters.values() if a.kind != a.VAR_KEYWORD]
    if not arguments or arguments[0].kind == arguments[0].KEYWORD_ONLY or arguments[0].name in ("seed", "times"):
        raise Mistake("the function's first argument is a dict of all the parameters; " + usage)
    if arguments[0].kind == arguments[0].VAR_POSITIONAL:
        return (lambda parameters, seed, times: function(parameters, seed)), False
    words, takes_times, has_seed = ["parameters"], False, any(a.name == "seed" for a in arguments)
    for place, argument in enumerate(arguments[1:], 1):
        name, needed = argument.name, argument.default is argument.empty
        if name == "times":
            takes_times, value = True, "list(times) if times else untimed()"
            untimed = no_times if needed else lambda default=argument.default: default
        elif name == "seed" or (
                place == 1 and not has_seed and (needed or "seed" in name or name in ("rng", "random_state"))
                and name not in config["names"] and name not in ("t", "ts", "time", "timepoints", "days")):
            value = "seed"
        elif needed and argument.kind != argument.VAR_POSITIONAL:
            raise Mistake("Forerun has nothing to give the function's argument '%s'; %s" % (name, usage))
        else:
            continue
        by_place = len(words) == place and argument.kind != argument.KEYWORD_ONLY and "=" not in words[-1]
        words.append(value if by_place else "%s=%s" % (name, value))
    source = compile("lambda parameters, seed, times: function(%s)" % ", ".join(words), HERE, "eval")
    return eval(source, {"function": function, "untimed": untimed if takes_times else None}), takes_times


def no_times():
    raise Mistake("the function takes times, but the data have none; "
                  "give a table with a time column, in a tail study the key times, or remove that argument")


def serve(call, config, requests, replies):
    generators = Generators()
    settings = marshal.dumps(config["settings"]) if config["settings"] else None
    unread, read, reported = set(config["unread"]), set(), set()
    noted = noting(read, config["unread"])
    forms, layout, careful = {}, None, True
    while True:
        counts = requests.read(8)
        if len(counts) < 8:
            return
        text_bytes, doubles = struct.unpack("=ii", counts)
        if text_bytes:
            forms.update((form[0], form[1:]) for form in json.loads(requests.read(text_bytes)))
        values = array("d", requests.read(8 * doubles)).tolist()
        ticket, at = int(values[0]), 1
        began = now = perf_counter()
        while at < doubles:
            names, whole, times = forms[values[at]]
            seed, start, at = int(values[at + 1]), at + 2, at + 2 + len(names)
            before, kind = b"", VALUES
            while True:
                parameters = dict(zip(names, values[start:at]))
                for name in whole:
                    if parameters[name].is_integer():
                        parameters[name] = int(parameters[name])
                if settings:
                    parameters.update(marshal.loads(settings))
                for seed_it in generators.used:
                    seed_it(seed)
                if careful:
                    generators.seed_all(seed)
                try:
                    shapes, data = encode(call(noted(parameters) if unread else parameters, seed, times))
                    kind = VALUES
                except BaseException as error:
                    if unread and isinstance(error, TypeError):
                        # Some libraries take only a plain dict.
                        read.update(unread)
                        unread.clear()
                        careful = True
                        continue
                    kind, data = FAILURE, describe(error).encode("utf-8", "replace")
                if not generators.drew_unseeded(careful):
                    break
                careful = True
            if len(read) > len(reported):
                reported.update(read)
                unread.difference_update(read)
                before = frame(READ, "\0".join(map(str, read)))
            if kind == VALUES and shapes != layout:
                layout = shapes
                before += frame(LAYOUT, "\0".join(
                    "%s\0%s" % (name.replace("\0", ""), " ".join(map(str, shape))) for name, shape in layout))
            then, now = now, perf_counter()
            careful = now - then > SLOW_SECONDS
            # A batch that proves slow is handed back, so that nothing unwanted is left running.
            if now - began > BATCH_SECONDS:
                kind, at = kind + LAST, doubles
            send(replies, before + HEADER(ticket, kind, len(data), now - then) + data)
            ticket += 1


def send(descriptor, data):
    sent = os.write(descriptor, data)
    while sent < len(data):
        sent += os.write(descriptor, memoryview(data)[sent:])


def main(config):
    # The model, and any C library under it, get a standard output that leads to the log.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.dup(1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    send(replies, b"\nforerun bridge\n")
    try:
        call, takes_times = caller(load(config), config)
    except BaseException as error:
        send(replies, frame(MISTAKE if isinstance(error, (Mistake, SyntaxError)) else FAILURE, describe(error)))
        return
    gc.freeze()
    gc.enable()
    send(replies, frame(READY, "times" if takes_times else ""))
    try:
        serve(call, config, requests, replies)
    except BrokenPipeError:
        pass
