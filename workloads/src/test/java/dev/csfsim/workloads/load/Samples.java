package dev.csfsim.workloads.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.csfsim.base.BadInputException;
import dev.csfsim.base.Diagnostic;
import dev.csfsim.firmware.DeviceSpec;
import dev.csfsim.workloads.scenario.Scenario;
import java.util.List;
import java.util.stream.Stream;

/** Scenario texts and shortcuts that the loader's tests share. */
final class Samples {
    /** Uses every key but {@code trace}. */
    static final String FULL = """
      format: 1
      device:
        preset: g710
        csg_slots: 4
        latency: {irq: 3us}
      driver: {hz: 1000, tick: 2ms, timeout_rule: 6.12}
      policy: fifo
      duration: 4s
      drain: 30s
      warmup: 1s
      seed: 7
      measured_on: g610
      dumps: {limit: 3, successful_jobs: 1}
      faults:
        - {kind: lost_ack, at: 2s}
      clients:
        - name: compositor
          priority: high
          arrival: {every: 60Hz}
          deadline: 8ms
          heap: {chunk_size: 256KiB, initial_chunks: 2, max_chunks: 9, target_in_flight: 8}
          buffers: [{name: frame, size: 8MiB}, 4KiB]
          work:
            - bind: {uniform: [1MiB, 2MiB]}
            - tiler: 200us
              heap: 1MiB
            - fragment: {lognormal: {mean: 1.5ms, sigma: 0.3}}
              after: café
        - name: café
          count: 4
          weight: 2
          start: 2s
          stop: 3s
          exit: 3.5s
          requests: 500
          cores: 2
          arrival: {in_flight: 2, pause: 1ms}
          work:
            - compute: {exponential: 20ms}
          fault: {kind: hang, request: 100}
          on_lost: stop
      expect:
        - compositor.p99 < 8ms
        - café.deadline_misses == 0
      """;

    /** The least that a scenario needs. */
    static final String SMALL = """
      clients:
        - name: game
          arrival: {every: 16ms}
          work:
            - compute: 2ms
      """;

    private Samples() {}

    static Scenario load(String yaml, String... assignments) {
        return ScenarioFile.of("test.yaml", yaml)
                .resolve(Stream.of(assignments).map(Assignment::parse).toList());
    }

    static List<Diagnostic> errors(String yaml, String... assignments) {
        return errorsOf(() -> load(yaml, assignments));
    }

    static List<Diagnostic> errorsOf(Runnable loading) {
        BadInputException refusal = catchThrowableOfType(BadInputException.class, loading::run);
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.diagnostics();
    }

    /** The one error as it is shown. */
    static String error(String yaml, String... assignments) {
        List<Diagnostic> errors = errors(yaml, assignments);
        assertThat(errors).hasSize(1);
        return errors.get(0).render();
    }

    /** A scenario's meaning, without the places and spellings that differ between copies of it. */
    static List<Object> meaning(Scenario scenario) {
        return List.of(
                DeviceSpec.SETTINGS.stream()
                        .map(setting -> scenario.device().figure(setting.key()).text())
                        .toList(),
                scenario.policy().type().name(),
                scenario.durationNanos(),
                scenario.seed(),
                scenario.clients(),
                scenario.deviceFaults(),
                scenario.expectations().stream()
                        .map(line -> List.of(line.client(), line.metric(), line.relation(), line.limit()))
                        .toList());
    }
}
