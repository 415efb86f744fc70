"""Sapal behind grpc4bmi, in a process of its own that listens on 127.0.0.1 only.

Run it with ``python -m sapal.examples.grpc_server``. It needs the extra ``hosts``.
"""

import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

import grpc
import numpy as np
from grpc4bmi.bmi_grpc_client import BmiClient
from grpc4bmi.bmi_grpc_server import BmiServer
from grpc4bmi.bmi_pb2_grpc import add_BmiServiceServicer_to_server

from sapal import bmi

# A field of more than half a million cells is beyond gRPC's default of 4 MiB for a message.
OPTIONS = [
    ("grpc.max_receive_message_length", -1),
    ("grpc.enable_http_proxy", 0),
    ("grpc.so_reuseport", 0),
]


def serve(name: str) -> None:
    """Print a free port, and serve one BMI class on it until the standard input ends."""
    server = grpc.server(ThreadPoolExecutor(max_workers=1), options=OPTIONS)  # One call at a time.
    add_BmiServiceServicer_to_server(BmiServer(getattr(bmi, name)()), server)
    port = server.add_insecure_port("127.0.0.1:0")
    server.start()
    print(port, flush=True)
    sys.stdin.read()
    server.stop(grace=1).wait()


@contextmanager
def remote(name: str) -> Iterator[Any]:
    """A class of ``sapal.bmi`` in a new process, which ends with the block."""
    command = [sys.executable, "-m", "sapal.examples.grpc_server", name]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        if not (server.stdout and (port := server.stdout.readline())):
            raise RuntimeError(f"the server of {name} did not start")
        with grpc.insecure_channel(f"127.0.0.1:{int(port)}", OPTIONS) as channel:
            yield BmiClient(channel, timeout=60)


def main() -> None:
    """Run the default scenario for ten days, and halve the cover of Ulva after five."""
    with remote("Estuary") as model:
        model.initialize(None)
        model.update_until(5 * 86400.0)
        model.set_value("ulva.cover", 0.5 * model.get_value("ulva.cover", np.empty(1)))
        model.update_until(10 * 86400.0)
        for name in ("ulva_biomass", "oxygen"):
            print(name, model.get_value(name, np.empty(1))[0], model.get_var_units(name))
        model.finalize()


if __name__ == "__main__":
    if sys.argv[1:]:
        serve(sys.argv[1])
    else:
        main()
