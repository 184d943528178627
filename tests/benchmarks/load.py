"""A full classroom on 127.0.0.1: `python -m tests.benchmarks.load`.

Each client speaks Streamlit's own protocol: it opens a lesson, then edits the grammar to hold a
word of its own, and must get back that word and nobody else's.
"""

import asyncio
import json
import re
import statistics
import time

import psutil
import websockets
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from cky.support.resources import GRAMMARS
from cky.teaching import links
from cky.teaching.workspace import Workspace
from tests.serving import Server

CLIENTS, PATIENCE = 100, 120
LESSONS = ("dragon", "ahmad", "baaba", "dog-bit", "earley")


async def rerun(socket, query, widget=None):
    """The page's id and its reply, and how long that took."""
    message = BackMsg()
    message.rerun_script.query_string = query
    if widget:
        state = message.rerun_script.widget_states.widgets.add()
        state.id, state.json_value = widget
    began = time.perf_counter()
    await socket.send(message.SerializeToString())
    while True:
        reply = ForwardMsg.FromString(await asyncio.wait_for(socket.recv(), PATIENCE))
        element = reply.delta.new_element
        assert not element.HasField("exception")
        if element.HasField("bidi_component"):
            page = element.bidi_component
        if reply.WhichOneof("type") == "script_finished":
            answer = json.loads(page.bytes)
            if "label" not in answer.get("job", {}):
                return page.id, answer, time.perf_counter() - began
            await asyncio.sleep(0.1)  # the job goes on, and a browser asks again
            await socket.send(message.SerializeToString())


def browser_message(page_id, reply, *events):
    numbered = [{"n": reply["seen"] + k, "place": "", **e} for k, e in enumerate(events, 1)]
    holdings = {
        "scene": reply["player"]["id"],
        "wanted": [],
        "stored": {},
        "glossary": True,
        "shownPlace": reply["place"],
        "shownView": reply["player"]["view"],
        "typing": events[0]["type"] == "Type",
    }
    message = {"session": reply["session"], "events": numbered, **holdings}
    return page_id, json.dumps({"message": message})


def connect(server):
    address = f"ws://127.0.0.1:{server.port}/_stcore/stream"
    return websockets.connect(
        address,
        subprotocols=["streamlit"],
        max_size=None,
        open_timeout=PATIENCE,
        ping_interval=None,
        proxy=None,
    )


async def student(server, number):
    async with connect(server) as socket:
        query = f"lesson={LESSONS[number % len(LESSONS)]}"
        page_id, reply, opening = await rerun(socket, query)
        arrival = {"type": "Arrive", "entries": {}}, {"type": "Visit", "query": query}
        _, reply, arriving = await rerun(socket, query, browser_message(page_id, reply, *arrival))
        text = reply["editors"][-1]["text"] + f"S -> 'student{number}x'\n"
        typing = {"type": "Type", "name": "grammar", "text": text}
        _, reply, editing = await rerun(socket, query, browser_message(page_id, reply, typing))
        assert set(re.findall(r"student(\d+)x", json.dumps(reply["player"]))) == {str(number)}
        return opening + arriving, editing


async def heavy(server, number):
    """A runaway search of 100,000 steps."""
    inputs = {
        "grammar": (GRAMMARS / "cats.cfg").read_text() + "#" * number,
        "sentence": "cats scratch people" + " with cats" * 9 + " with",
    }
    async with connect(server) as socket:
        return (
            await rerun(
                socket,
                "w=" + links.encode(Workspace("shift-reduce", inputs, {"max_steps": 100_000})),
            )
        )[2]


def report(name, waits):
    for what, times in zip(("open", "edit"), zip(*waits)):
        high = sorted(times)[int(0.95 * (len(times) - 1))]
        print(
            f"{name}, {what}: median {1000 * statistics.median(times):,.0f} ms, 95th percentile"
            f" {1000 * high:,.0f} ms"
        )


async def main():
    with Server() as server:
        process, peak = psutil.Process(server.process.pid), 0
        alone = [await student(server, 1000 + number) for number in range(25)][len(LESSONS) :]
        report("One client", alone)
        idle = process.memory_info().rss
        everyone = asyncio.gather(*(student(server, number) for number in range(CLIENTS)))
        while not everyone.done():
            peak = max(peak, process.memory_info().rss)
            await asyncio.sleep(0.05)
        report(f"{CLIENTS} clients at once", await everyone)
        print(
            f"None failed, and none saw another's work. Memory: {idle / 1e6:.0f} MB before,"
            f" {peak / 1e6:.0f} MB at the peak"
        )
        job, beside = asyncio.ensure_future(heavy(server, 1)), []
        while not job.done() and len(beside) < 200:
            beside.append(await student(server, 2000 + len(beside)))
        report(f"One client beside a runaway search of {await job:.1f} s", beside)


if __name__ == "__main__":
    asyncio.run(main())
