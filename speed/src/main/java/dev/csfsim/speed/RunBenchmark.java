package dev.csfsim.speed;

import dev.csfsim.bench.Bench;
import dev.csfsim.bench.result.RunResult;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Whole simulations, from the scenario to the result. Run it from the project's root. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class RunBenchmark {
    static final String LOAD = "speed/load.yaml";

    /** What the runs got through. JMH reports each field as a rate. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Done {
        public long jobs;
        public long simulatedNanos;

        public Done() {}

        @Setup(Level.Iteration)
        public void reset() {
            jobs = 0;
            simulatedNanos = 0;
        }

        void add(RunResult result) {
            jobs += result.jobs().ok();
            simulatedNanos += result.simulatedNs();
        }
    }

    @Param({"few", "ideal", "g610", "crowd", "desktop", "sweep-1", "sweep-2"})
    public String workload;

    private Bench bench;

    public RunBenchmark() {}

    @Setup
    public void load() {
        Bench load = Bench.load(Path.of(LOAD));
        bench = switch (workload) {
            case "few" -> load.set(List.of("clients.worker.count=4", "clients.worker.arrival={poisson: 250/s}"));
            case "ideal" -> load;
            case "g610" -> load.set("device.preset=g610");
            case "crowd" -> load.set(List.of("clients.worker.count=2000", "clients.worker.arrival={poisson: 0.5/s}"));
            case "desktop" -> Bench.example("desktop");
            case "sweep-1" -> load.set("duration=30s").threads(1);
            case "sweep-2" -> load.set("duration=30s").threads(2);
            default -> throw new IllegalArgumentException("no workload is called " + workload);
        };
    }

    @Benchmark
    public void simulate(Done done) {
        if (workload.startsWith("sweep")) {
            bench.sweep()
                    .vary("device.csg_slots=4,6,8")
                    .seeds(4)
                    .results()
                    .toIterable()
                    .forEach(done::add);
        } else {
            done.add(bench.run().result());
        }
    }
}
