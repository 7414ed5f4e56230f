"""The worker process: runs each pickled call that it reads, and writes back the result or the error."""

import os
import pickle
import signal
import struct
import sys
import traceback

from bot.refusal import Refusal

LENGTH = struct.Struct("!Q")
# Beside a busy process this still gets a quarter of a core.
_NICENESS = 5


def framed(message: object) -> bytes:
    body = pickle.dumps(message)
    return LENGTH.pack(len(body)) + body


def ran_out_of_time(exit_status: int) -> bool:
    return sys.platform != "win32" and exit_status == -signal.SIGPROF


def serve(deadline: float, memory_cap: int) -> None:
    # Ctrl-C reaches the whole process group, and it is for the bot to stop its worker.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _restrain(memory_cap)
    requests = sys.stdin.buffer
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    # Whatever a library prints must not land among the replies.
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    while header := requests.read(LENGTH.size):
        _end_after(deadline)
        replies.write(_answer(requests.read(*LENGTH.unpack(header))))
        replies.flush()


def _answer(request: bytes) -> bytes:
    try:
        function, arguments = pickle.loads(request)
        return framed((function(*arguments), None))
    except MemoryError:
        return framed((None, MemoryError()))
    except Refusal as refusal:
        return framed((None, refusal))
    except Exception:
        # As text, because not every exception survives pickling.
        return framed((None, RuntimeError(f"The worker raised an error.\n{traceback.format_exc()}")))


def _end_after(seconds: float) -> None:
    """Have the system end this process after so much processor time, even inside a library's own code."""
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_PROF, seconds)


def _restrain(memory_cap: int) -> None:
    if sys.platform == "win32":
        return
    import resource

    os.nice(_NICENESS)
    if sys.platform == "linux":
        _, ceiling = resource.getrlimit(resource.RLIMIT_AS)
        cap = memory_cap if ceiling == resource.RLIM_INFINITY else min(memory_cap, ceiling)
        resource.setrlimit(resource.RLIMIT_AS, (cap, ceiling))
