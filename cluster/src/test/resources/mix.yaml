duration: 1s
trace: {file: jobs.csv, loop: forever}
clients:
  - {name: ui, deadline: 8ms, arrival: {every: 120Hz}, work: [tiler: 100us, fragment: {exponential: 1ms}]}
  - {name: batch, count: 3, arrival: {poisson: 40/s}, work: [compute: {exponential: 2ms}]}
expect:
  - ui.p99 < 20ms
