# What does a keystroke pay for a GPU that went to sleep since the last one?
#
#   csfsim sweep examples/autosuspend.yaml --vary device.autosuspend=10ms,50ms,200ms,1s
device: g610
duration: 60s
clients:
  - name: editor
    arrival: {poisson: 8/s}
    deadline: 8ms
    work:
      - tiler: 50us
      - fragment: 500us
expect:
  - editor.failed == 0
