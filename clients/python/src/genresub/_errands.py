"""Requests that Java works on while this thread goes on with its own."""

from __future__ import annotations

import contextlib
import queue
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor

from ._channel import Message
from ._java import Java, borrow
from ._prepared import LAST
from ._server import Server


class Errands:
    """Another thread carries the requests, in order. What Java asks in turn is answered in this one, by ``attend``."""

    def __init__(self, java: Java, server: Server, carrier: ThreadPoolExecutor) -> None:
        self._java = java
        self._server = server
        self._carrier = carrier
        # None stands for the end of a request, and among the replies for that of all.
        self._asked: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
        self._replies: queue.SimpleQueue[Message | None] = queue.SimpleQueue()

    def send(self, request: Message) -> Future[Message]:
        sent = self._carrier.submit(self._carry, request)
        sent.add_done_callback(lambda _: self._asked.put(None))
        return sent

    def attend(self, until: Future[Message] | None = None) -> None:
        """Answers what Java is asking, and waits for the end of ``until``."""
        engaged = False
        while engaged or not self._asked.empty() or (until is not None and not until.done()):
            try:
                # On Windows only a wait with an end is open to Ctrl-C.
                asked = self._asked.get(timeout=0.1)
            except queue.Empty:
                continue
            engaged = asked is not None
            if asked is not None:
                self._replies.put(self._server.answer(asked))

    def wait(self, sent: Future[Message]) -> Message:
        self.attend(sent)
        return sent.result()

    def abandon(self) -> None:
        self._carrier.shutdown(wait=False, cancel_futures=True)
        self._replies.put(None)

    def _carry(self, request: Message) -> Message:
        message = self._java.ask(request)
        while message.type not in LAST:
            self._asked.put(message)
            reply = self._replies.get()
            if reply is None:
                break
            message = self._java.ask(reply)
        return message


@contextlib.contextmanager
def errands(server: Server, last: Message) -> Iterator[Errands]:
    """Keeps one Java for a run of requests, which ends with ``last``. Only an interruption ends that Java too."""
    failure = None
    with ThreadPoolExecutor(1, "genresub") as carrier, borrow() as java:
        running = Errands(java, server, carrier)
        try:
            try:
                yield running
            except Exception as exception:
                failure = exception
            running.wait(running.send(last))
        finally:
            running.abandon()
    if failure:
        raise failure
