# What does a keystroke pay for a GPU that went to sleep since the last one?
#
#   csfsim sweep autosuspend --vary device.autosuspend=10ms,50ms,200ms,never
device: {preset: g610, governor: performance}   # a fixed clock, so that only the sleep differs
duration: 10min          # enough keystrokes to steady the p99
clients:
  - name: editor
    arrival: {poisson: 8/s}
    deadline: 8ms
    work:
      - tiler: 50us
      - fragment: 500us
expect:
  - editor.failed == 0
