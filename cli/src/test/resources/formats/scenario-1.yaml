format: 1
device: {preset: ideal, csg_slots: 4}
policy: fifo
seed: 3
duration: 100ms
clients:
  - {name: hog, arrival: {every: 10ms}, work: [compute: 4ms]}
  - {name: ui, start: 1ms, deadline: 2ms, arrival: {every: 100Hz}, work: [compute: 1ms]}
expect:
  - hog.failed == 0
