"""The hold model on SimPy. Takes the number of timers, and prints events a second."""

import random
import sys
import time

import simpy

WARM_UP_EVENTS = 100_000
MEASURED_EVENTS = 400_000


def events_per_second(timers: int) -> float:
    env = simpy.Environment()
    draw = random.Random(1).expovariate
    fired = 0

    def arm() -> None:
        env.timeout(1 + int(draw(1e-6))).callbacks.append(fire)

    def fire(_event: simpy.Event) -> None:
        nonlocal fired
        fired += 1
        arm()
        if fired % 3 == 0:
            env.timeout(0)

    for _ in range(timers):
        arm()
    for _ in range(WARM_UP_EVENTS):
        env.step()
    start = time.perf_counter()
    for _ in range(MEASURED_EVENTS):
        env.step()
    return MEASURED_EVENTS / (time.perf_counter() - start)


if __name__ == "__main__":
    print(events_per_second(int(sys.argv[1])))
