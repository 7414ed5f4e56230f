"""A stand-in for the worker process, which takes a second to start."""

import asyncio
import pickle


class ThreadWorker:
    """Jobs and results are pickled all the same, so that what could not travel fails here too."""

    async def run(self, function, *arguments, user=None):
        function, arguments = pickle.loads(pickle.dumps((function, arguments)))
        return pickle.loads(pickle.dumps(await asyncio.to_thread(function, *arguments)))

    async def close(self):
        pass
