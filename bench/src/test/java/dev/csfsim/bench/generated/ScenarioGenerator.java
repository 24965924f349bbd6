package dev.csfsim.bench.generated;

import dev.csfsim.scheduler.builtin.Policies;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Makes a random device, workload and set of faults from a seed, as scenario text that a person can replay. */
final class ScenarioGenerator {
    /**
     * @param healthy whether nothing in it could make a job fail
     * @param trace the job trace that it names as {@code jobs.csv}, or empty
     */
    record Generated(String yaml, String trace, boolean healthy) {
        /**
         * A periodic policy can keep a timeout from running out. Linux 6.12 refills that of a group evicted in its last
         * jiffy, and no kernel charges a turn that falls within one jiffy.
         */
        boolean mayHangForEver() {
            return (yaml + trace).contains("hang");
        }
    }

    private static final String[] PRIORITIES = {"low", "medium", "medium", "medium", "high", "realtime"};

    private final long seed;
    private final SplittableRandom random;
    private final List<String> lines = new ArrayList<>();
    private final boolean healthy;

    private ScenarioGenerator(long seed) {
        this.seed = seed;
        this.random = new SplittableRandom(seed);
        this.healthy = oneIn(3);
    }

    static Generated generate(long seed) {
        return new ScenarioGenerator(seed).generate();
    }

    static List<String> policies() {
        return Policies.all().stream().map(type -> type.name()).toList();
    }

    private Generated generate() {
        lines.add("seed: " + seed);
        lines.add("duration: " + pick("40ms", "150ms", "300ms"));
        lines.add("drain: 10min");
        device();
        sometimes("throttle: [{at: 20ms, max_clock: 400MHz}, {at: 90ms, max_clock: none}]");
        driver();
        if (!healthy && oneIn(2)) {
            deviceFaults();
        }
        String trace = oneIn(3) ? trace() : "";
        if (!trace.isEmpty()) {
            lines.add("trace: " + pick("jobs.csv", "{file: jobs.csv, vsync: 120Hz}"));
        }
        lines.add("clients:");
        int clients = random.nextInt(1, 6);
        for (int i = 0; i < clients; i++) {
            client(i);
        }
        return new Generated(String.join("\n", lines) + "\n", trace, healthy);
    }

    private void device() {
        String preset = pick("ideal", "ideal", "g610", "g610", "g310", "g710", "g720", "g925");
        lines.add("device:");
        lines.add("  preset: " + preset);
        sometimes("  csg_slots: " + pick("1", "2", "3", "4", "16"));
        sometimes("  as_slots: " + pick("2", "3", "4", "16"));
        sometimes("  contention: " + pick("none", "priority", "engines"));
        sometimes("  stream_interfaces: " + pick("1", "2", "8"));
        if (!preset.equals("ideal")) {
            sometimes("  latency_scale: " + pick("0", "0.1", "3"));
            sometimes("  latency: {" + pick("irq", "submit", "request", "suspend", "heap_grow") + ": 3ms}");
            sometimes("  governor: " + pick("performance", "powersave"));
            sometimes("  autosuspend: " + pick("1ms", "5ms", "20ms", "never"));
            sometimes("  watchdog: " + pick("30ms", "500ms"));
        }
        sometimes("  min_clock: 500MHz");
        sometimes("  max_clock: 700MHz");
        sometimes("  polling_interval: " + pick("4ms", "100ms"));
        sometimes("  up_threshold: 80");
        sometimes("  down_differential: 20");
        sometimes("  cpu_load: busy");
        if (!healthy && oneIn(5)) {
            lines.add("  memory: " + pick("16MiB", "48MiB", "128MiB"));
        }
        if (!healthy && oneIn(5)) {
            lines.add("  progress_timer: " + pick("5000000", "50000000"));
        }
    }

    private void driver() {
        lines.add("driver:");
        lines.add("  hz: " + pick("100", "250", "300", "1000"));
        lines.add("  job_timeout: " + (healthy ? "5min" : pick("30ms", "200ms", "1s")));
        sometimes("  tick: " + pick("1ms", "4ms", "40ms"));
        sometimes("  timeout_rule: " + pick("6.12", "7.3", "mainline"));
        sometimes("  kernel: " + pick("6.12", "7.3"));
        sometimes("  submit_workers: " + pick("shared", "per_priority", "direct"));
        sometimes("  signal_from: irq_thread");
        sometimes("  status_requests: " + pick("all", "idle"));
    }

    private void deviceFaults() {
        lines.add("faults:");
        for (int left = random.nextInt(1, 4); left > 0; left--) {
            String kind =
                    oneIn(10) ? "no_boot" : pick("lost_ack", "dead_firmware", "stuck_flush", "invalid_slot_state");
            lines.add("  - {kind: " + kind + ", at: " + random.nextInt(250_000) + "us}");
        }
    }

    private void client(int index) {
        lines.add("  - name: c" + index);
        lines.add("    priority: " + pick(PRIORITIES));
        sometimes("    count: " + random.nextInt(2, 6));
        sometimes("    groups: " + random.nextInt(2, 4));
        sometimes("    weight: " + random.nextInt(1, 5));
        sometimes("    deadline: " + pick("2ms", "16ms"));
        sometimes("    start: " + random.nextInt(1, 20_000) + "us");
        if (!healthy) {
            sometimes("    exit: " + random.nextInt(21_000, 200_000) + "us");
            sometimes("    on_lost: stop");
            if (oneIn(2)) {
                String kind =
                        oneIn(6) ? pick("wedge", "unrecoverable") : pick("hang", "fatal", "page_fault", "recoverable");
                String when = oneIn(3) ? "rate: 10%" : "request: " + random.nextInt(1, 6);
                lines.add("    fault: {kind: " + kind + ", " + when + "}");
            }
        }
        lines.add("    arrival: " + arrival(index));
        work(index);
    }

    private String arrival(int index) {
        return switch (random.nextInt(index == 0 ? 4 : 6)) {
            case 0 -> "{every: " + pick("4ms", "60Hz", "70ms") + "}";
            case 1 -> "{poisson: " + pick("20", "150") + "/s}";
            case 2 -> "{in_flight: " + random.nextInt(1, 4) + "}";
            case 3 -> "{vsync: " + pick("60Hz", "144Hz") + ", buffers: " + random.nextInt(2, 5) + "}";
            case 4 -> "{after: [c" + random.nextInt(index) + ", c" + random.nextInt(index) + "]}";
            default -> "{after: c" + random.nextInt(index) + "}";
        };
    }

    private void work(int index) {
        boolean renders = oneIn(2);
        if (renders) {
            sometimes("    heap: {chunk_size: 256KiB, initial_chunks: 1, max_chunks: " + pick("1", "3", "16")
                    + ", target_in_flight: " + pick("1", "8") + "}");
        }
        lines.add("    work:");
        sometimes("      - cpu: " + amount());
        if (oneIn(5)) {
            lines.add("      - bind: " + pick("64KiB", "3MiB"));
        }
        if (renders) {
            lines.add("      - tiler: " + amount());
            sometimes("        heap: " + pick("100KiB", "1MiB", "{uniform: [1KiB, 3MiB]}"));
            lines.add("      - fragment: " + amount());
        } else {
            lines.add("      - " + pick("compute", "compute", "stream", "fragment") + ": " + amount());
            sometimes("        repeat: " + random.nextInt(2, 5));
            sometimes("        task: " + pick("0", "50us", "5ms"));
        }
        // A full heap whose fragment job waits for a client with no slot is a deadlock, which only a timeout ends.
        if (index > 0 && !(healthy && renders)) {
            sometimes("        after: c" + random.nextInt(index));
        }
        sometimes("      - cpu: " + amount());
    }

    /** Traces bring what synthetic clients lack: several groups in a VM, and dependencies between any two queues. */
    private String trace() {
        var rows = new StringBuilder("id,submit_us,client,group,priority,queue,duration_us,after,fault\n");
        String[] priorities = new String[random.nextInt(1, 10)];
        for (int group = 0; group < priorities.length; group++) {
            priorities[group] = pick(PRIORITIES);
        }
        int micros = 0;
        int jobs = random.nextInt(1, 40);
        for (int id = 0; id < jobs; id++) {
            micros += oneIn(2) ? 0 : random.nextInt(2_000);
            int group = random.nextInt(priorities.length);
            rows.append(String.join(
                    ",",
                    "j" + id,
                    "" + micros,
                    "p" + group % 3,
                    "g" + group,
                    priorities[group],
                    "" + random.nextInt(2),
                    pick("0", "50", "1000", "12000"),
                    id > 0 && oneIn(3) ? "j" + random.nextInt(id) : "",
                    !healthy && oneIn(15) ? pick("hang", "fatal", "page_fault") : ""));
            rows.append('\n');
        }
        return rows.toString();
    }

    private String amount() {
        return pick("400us", "2ms", "15ms", "{exponential: 1ms}", "{lognormal: {mean: 3ms, sigma: 1}}");
    }

    private void sometimes(String line) {
        if (oneIn(3)) {
            lines.add(line);
        }
    }

    private boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
