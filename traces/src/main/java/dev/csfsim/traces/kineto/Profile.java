package dev.csfsim.traces.kineto;

import dev.csfsim.traces.TraceBuilder;
import dev.csfsim.traces.capture.Numbering;
import dev.csfsim.traces.input.Decimals;
import dev.csfsim.traces.store.LongColumn;
import dev.csfsim.traces.store.Storage;
import java.util.HashMap;
import java.util.Map;

/** What a profile says about the GPU, by column and in the file's order. */
final class Profile {
    record Stream(String device, String stream) {}

    /** Events of one kind. Each has a correlation, an owner (a stream or a process), a time and one more value. */
    static final class Events {
        final LongColumn correlations;
        final LongColumn owners;
        final LongColumn times;
        final LongColumn values;
        int size;

        Events(Storage storage) {
            correlations = storage.column();
            owners = storage.column();
            times = storage.column();
            values = storage.column();
        }

        private void add(long correlation, int owner, long time, long value) {
            correlations.set(size, correlation);
            owners.set(size, owner);
            times.set(size, time);
            values.set(size, value);
            size = Math.incrementExact(size);
        }
    }

    /** A stream's wait for what another held when an event was recorded on it. */
    record Wait(int stream, long correlation, int awaitedStream, long recordCorrelation) {}

    /** Owned by streams; the value is the duration. */
    final Events operations;
    /** Owned by processes. */
    final Events launches;

    final Numbering<Stream> streams = new Numbering<>();
    final Numbering<String> processes = new Numbering<>();
    private final Events waits;
    private final Map<String, String> processNames = new HashMap<>();
    private long copies;
    private long untimed;

    Profile(Storage storage) {
        operations = new Events(storage);
        launches = new Events(storage);
        waits = new Events(storage);
    }

    void add(KinetoEvent event) {
        switch (event.kind()) {
            case KERNEL, COPY -> addOperation(event);
            case LAUNCH -> {
                if (event.correlation != Decimals.NONE && event.startNanos != Decimals.NONE) {
                    launches.add(event.correlation, processes.numberOf(event.pid), event.startNanos, 0);
                }
            }
            case STREAM_WAIT -> {
                int awaited = streams.numberOf(new Stream(event.deviceOrPid(), event.awaitedStream));
                waits.add(event.correlation, streamOf(event), event.recordCorrelation, awaited);
            }
            case PROCESS_NAME -> {
                if (processNames.size() < TraceBuilder.MAX_GROUPS) {
                    processNames.put(event.pid, event.processName);
                }
            }
            case OTHER -> {}
        }
    }

    int waitCount() {
        return waits.size;
    }

    Wait waitAt(int index) {
        return new Wait(
                (int) waits.owners.get(index),
                waits.correlations.get(index),
                (int) waits.values.get(index),
                waits.times.get(index));
    }

    String processName(String pid) {
        return processNames.getOrDefault(pid, "");
    }

    long copies() {
        return copies;
    }

    long untimed() {
        return untimed;
    }

    private void addOperation(KinetoEvent event) {
        if (event.startNanos == Decimals.NONE || event.durationNanos < 0) {
            untimed++;
            return;
        }
        operations.add(event.correlation, streamOf(event), event.startNanos, event.durationNanos);
        copies += event.kind() == KinetoEvent.Kind.COPY ? 1 : 0;
    }

    private int streamOf(KinetoEvent event) {
        return streams.numberOf(new Stream(event.deviceOrPid(), event.streamOrTid()));
    }
}
