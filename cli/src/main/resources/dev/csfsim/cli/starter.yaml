# Does an interface stay smooth beside background compute?
#
#   csfsim run FILE         one run: percentiles, and where the time went
#   csfsim compare FILE     the same work under every policy
#   csfsim sweep FILE --vary clients.ui.priority=low,medium,high
#
# The job lengths here are made up. Replace them with your own.

device: g610               # `csfsim list devices`; or {preset: g610, csg_slots: 4}
policy: panthor            # `csfsim list policies`
duration: 10s              # no request arrives after this
warmup: 500ms              # requests due before this run, but are not measured
seed: 1
# trace: capture.csv       # replays a job trace or a capture beside the clients

clients:
  - name: ui               # a process with its own VM and group
    priority: high         # low, medium, high or realtime
    arrival: {every: 60Hz} # or {poisson: 200/s}, {in_flight: 2}, {after: CLIENT}
    deadline: 16ms         # counted from when the request was due
    work:                  # one request: these jobs, each after the one before
      - tiler: 300us       # the time it takes alone, on the whole GPU at its top clock
      - fragment: {lognormal: {mean: 2ms, sigma: 0.3}}

  - name: background
    count: 2               # two such processes, reported together
    priority: low
    arrival: {in_flight: 1}
    work:
      - compute: {uniform: [5ms, 15ms]}

expect:                    # `run` exits with 1 if a line does not hold
  - ui.p99 < 16ms
  - background.failed == 0
