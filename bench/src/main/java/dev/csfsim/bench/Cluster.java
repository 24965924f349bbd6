package dev.csfsim.bench;

import dev.csfsim.bench.result.RunFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Other machines, on which {@link Sweep#run(Cluster)} has its runs simulated. */
@FunctionalInterface
public interface Cluster {
    /**
     * Takes a file to the machines, has {@link SweepParcel} open it there and simulate each run, and returns when
     * all have been tried.
     *
     * @param parcel the sweep with its scenario, traces and policies; it is deleted after the call
     * @param finished takes each run that gave a result, and its number, in any order and on any thread
     */
    void simulate(Path parcel, List<Integer> numbers, ObjIntConsumer<RunFiles> finished);
}
