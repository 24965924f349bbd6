package dev.csfsim.bench.measure;

import dev.csfsim.bench.result.Incident;
import dev.csfsim.bench.words.Wording;
import dev.csfsim.device.Device;
import dev.csfsim.device.dump.Snapshot;
import dev.csfsim.firmware.Tracer;
import dev.csfsim.workloads.run.Roster;
import dev.csfsim.workloads.scenario.DeviceFault;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Notes a run's first faults, timeouts and resets, and finds the log lines and the core dump of each. */
final class IncidentRecorder implements Tracer {
    private static final int MOST_LINES = 12;

    /** The counts say how long the log and the list of core dumps were by then. */
    private record Mark(long atNanos, String what, int process, int logLines, int dumps) {}

    private final List<Mark> marks = new ArrayList<>();
    private IntSupplier logLines = () -> 0;
    private IntSupplier dumps = () -> 0;

    void watch(Device device) {
        logLines = () -> device.board().log().lines().size();
        dumps = () -> device.dumps().snapshots().size();
    }

    @Override
    public void mark(long now, String what, int process) {
        // One more than is listed is kept, to tell where the last one's lines and dump end.
        if (marks.size() <= Incident.MOST_LISTED) {
            marks.add(new Mark(now, what, process, logLines.getAsInt(), dumps.getAsInt()));
        }
    }

    /** Returns the incidents in time order, with those of the scenario's faults that the run reached. */
    List<Incident> incidents(Device device, Roster roster, List<DeviceFault> faults) {
        List<String> log = device.board().log().lines();
        List<Snapshot> snapshots = device.dumps().snapshots();
        List<Incident> seen = new ArrayList<>();
        for (int i = 0; i < marks.size(); i++) {
            Mark mark = marks.get(i);
            boolean last = i == marks.size() - 1;
            int to = last ? Math.min(log.size(), mark.logLines() + MOST_LINES) : mark.logLines();
            int from = Math.max(i == 0 ? 0 : marks.get(i - 1).logLines(), mark.logLines() - MOST_LINES);
            int dumpsAfter = last ? snapshots.size() : marks.get(i + 1).dumps();
            seen.add(new Incident(
                    mark.atNanos(),
                    mark.what(),
                    false,
                    mark.process() < 0
                            ? null
                            : roster.clients()
                                    .get(roster.clientOf(mark.process()))
                                    .name(),
                    List.copyOf(log.subList(from, to)),
                    dumpOf(mark, snapshots.subList(mark.dumps(), dumpsAfter))));
        }
        Stream<Incident> injected = faults.stream()
                .filter(fault -> fault.atNanos() <= device.board().now())
                .map(IncidentRecorder::injected);
        return Stream.concat(injected, seen.stream())
                .sorted(Comparator.comparingLong(Incident::atNs))
                .limit(Incident.MOST_LISTED)
                .toList();
    }

    private static @Nullable String dumpOf(Mark mark, List<Snapshot> takenBeforeNextMark) {
        return takenBeforeNextMark.stream()
                .filter(snapshot -> snapshot.dump().origin().reason().equals(mark.what()))
                .map(Snapshot::fileName)
                .findFirst()
                .orElse(null);
    }

    private static Incident injected(DeviceFault fault) {
        return new Incident(fault.atNanos(), Wording.ofConstant(fault.kind()), true, null, List.of(), null);
    }
}
