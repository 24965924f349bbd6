# The synthetic work that the benchmarks time: 1,000 jobs a second that fill half the GPU, from more
# processes than there are slots.
device: ideal
duration: 300s
clients:
  - name: worker
    count: 20
    arrival: {poisson: 50/s}
    work:
      - compute: {exponential: 500us}
